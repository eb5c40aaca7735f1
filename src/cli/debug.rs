//! `cyclescope debug`.

use super::arguments::DebugOptions;
use super::failure::{Exit, Failure, colour, print, say};
use crate::debug::commands::{self, Reply};
use crate::debug::{Progress, Session, is_session};
use crate::files::{self, plainly};
use crate::machines::{self, MODELS};
use crate::source::decode;
use crate::stored;
use std::io::{self, BufRead, IsTerminal, Read};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

const LONGEST_COMMAND: u64 = 64 << 10;
/// A save can claim any position, and opening it should still end.
const LONGEST_REPLAY: Duration = Duration::from_secs(8);

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

pub fn debug(options: &DebugOptions) -> Result<Exit, Failure> {
    let is_interactive = io::stdin().is_terminal();
    if is_interactive {
        // Without a handler Ctrl+C ends the debugger, as it does any program; that is no reason not to start.
        let _ = ctrlc::set_handler(|| INTERRUPTED.store(true, Ordering::Relaxed));
    }
    let mut terminal = Terminal::open(options)?;
    if is_interactive {
        terminal.reply("Type `help` for the commands. Ctrl+C pauses the program.")?;
        terminal.reply(&commands::describe_pause(&terminal.session))?;
    }
    let mut previous = String::new();
    loop {
        if is_interactive {
            terminal.start_line()?;
            print(b"(cyclescope) ")?;
        }
        let Some(mut line) = read_command()? else { return terminal.start_line().map(|()| Exit::Done) };
        if is_interactive && line.trim().is_empty() {
            line = std::mem::take(&mut previous);
        }
        INTERRUPTED.store(false, Ordering::Relaxed);
        previous.clear();
        match commands::execute(&mut terminal.session, &line) {
            Ok(Reply::Text(text)) => terminal.reply(&text)?,
            Ok(Reply::Move(motion)) => {
                terminal.session.start(motion).expect("the interpreter has checked the motion");
                terminal.carry_out(|| INTERRUPTED.load(Ordering::Relaxed))?;
                terminal.reply(&commands::describe_pause(&terminal.session))?;
                previous = line;
            }
            Ok(Reply::AfterAnalysis(report)) => {
                while !terminal.session.analyse(u64::MAX) && !INTERRUPTED.load(Ordering::Relaxed) {}
                terminal.reply(&report(&terminal.session))?;
            }
            Ok(Reply::Quit) => return terminal.start_line().map(|()| Exit::Done),
            Err(refusal) => {
                terminal.start_line()?;
                say(&format!("error: {refusal}"));
            }
        }
    }
}

/// `None` at the end of the commands.
fn read_command() -> Result<Option<String>, Failure> {
    let fail = |cause: &str| Failure::new(Exit::Failed, format!("cannot read the commands: {cause}"));
    let mut line = Vec::new();
    match io::stdin()
        .lock()
        .take(LONGEST_COMMAND)
        .read_until(b'\n', &mut line)
        .map_err(|error| fail(&plainly(&error)))?
    {
        0 => Ok(None),
        length if length as u64 == LONGEST_COMMAND => Err(fail("a line is longer than the limit of 64 kB")),
        _ => Ok(Some(decode(&line).map_or_else(|_| String::from_utf8_lossy(&line).into_owned(), |(text, _)| text))),
    }
}

/// A session whose output shares standard output with the debugger's replies.
struct Terminal {
    session: Session,
    is_mid_line: bool,
}

impl Terminal {
    fn open(options: &DebugOptions) -> Result<Self, Failure> {
        let path = &options.target.file;
        let bytes = files::read_up_to(path, stored::LARGEST)?;
        let input = options.input.as_deref().map(files::read).transpose()?;
        let mut terminal =
            if is_session(path, &bytes) { Self::replay(options, &bytes)? } else { Self::load(options, &bytes)? };
        if let Some(input) = input {
            terminal.session.provide_input(&crate::source::input_bytes(&input));
        }
        Ok(terminal)
    }

    fn load(options: &DebugOptions, bytes: &[u8]) -> Result<Self, Failure> {
        let mut opened = machines::load(&options.target.file, bytes, options.target.machine)?;
        say(&opened.warnings.render(colour()));
        machines::adopt_neighbours(&mut opened.program, &options.target.file);
        let setup = options.conditions.setup(opened.program.model)?;
        let mut session = Session::new(opened.program, setup);
        session.limit = options.conditions.limit();
        Ok(Self { session, is_mid_line: false })
    }

    fn replay(options: &DebugOptions, bytes: &[u8]) -> Result<Self, Failure> {
        if options.conditions.clock.is_some() || options.conditions.keys.is_some() {
            return Err(Failure::usage("a saved session has its own clock and keys"));
        }
        let name = options.target.file.display();
        let (mut session, position) = Session::from_ron(bytes, MODELS)
            .map_err(|cause| Failure::new(Exit::Failed, format!("cannot load {name}: {cause}")))?;
        session.limit = options.conditions.limit();
        let mut terminal = Self { session, is_mid_line: false };
        let started = Instant::now();
        terminal.carry_out(|| started.elapsed() > LONGEST_REPLAY || INTERRUPTED.load(Ordering::Relaxed))?;
        terminal.reply(&terminal.session.note.clone())?;
        let now = terminal.session.now();
        if now != position {
            say(&format!(
                "warning: {name} was saved at step {position}, and the replay stopped at {now}; `goto {position}` goes on"
            ));
        }
        Ok(terminal)
    }

    fn carry_out(&mut self, gives_up: impl Fn() -> bool) -> Result<(), Failure> {
        loop {
            let progress = self.session.advance(None);
            let output = self.session.take_new_output();
            if let Some(&last) = output.last() {
                print(&output)?;
                self.is_mid_line = last != b'\n';
            }
            if progress == Progress::Paused || gives_up() {
                self.session.interrupt();
                return Ok(());
            }
        }
    }

    fn start_line(&mut self) -> Result<(), Failure> {
        if std::mem::take(&mut self.is_mid_line) { print(b"\n") } else { Ok(()) }
    }

    fn reply(&mut self, text: &str) -> Result<(), Failure> {
        if text.is_empty() {
            return Ok(());
        }
        self.start_line()?;
        print(format!("{text}\n").as_bytes())
    }
}
