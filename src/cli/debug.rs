//! `cyclescope debug`.

use super::arguments::DebugOptions;
use super::failure::{Exit, Failure, colour, print, say};
use super::input::StandardInput;
use crate::debug::commands::{self, Reply};
use crate::debug::{Progress, Session, is_session};
use crate::files;
use crate::machines::{self, MODELS};
use crate::source::decode;
use crate::stored;
use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// A save can claim any position, and a script that opens one should still end.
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
    let (mut commands, mut previous) = (StandardInput::default(), String::new());
    loop {
        if is_interactive {
            terminal.start_line()?;
            print(b"(cyclescope) ")?;
        }
        let Some(line) = commands.next_line()? else {
            return terminal.start_line().map(|()| Exit::Done);
        };
        let mut line = decode(&line).map_or_else(
            |_| String::from_utf8_lossy(&line).into_owned(),
            |(text, _)| text,
        );
        if is_interactive && line.trim().is_empty() {
            line = std::mem::take(&mut previous);
        }
        INTERRUPTED.store(false, Ordering::Relaxed);
        previous.clear();
        match commands::execute(&mut terminal.session, &line) {
            Ok(Reply::Text(text)) => terminal.reply(&text)?,
            Ok(Reply::Move(motion)) => {
                terminal
                    .session
                    .start(motion)
                    .expect("the interpreter has checked the motion");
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
        let mut terminal = if is_session(path, &bytes) {
            Self::replay(options, &bytes)?
        } else {
            Self::load(options, &bytes)?
        };
        if let Some(input) = input {
            terminal
                .session
                .provide_input(&crate::source::input_bytes(&input));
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
        Ok(Self {
            session,
            is_mid_line: false,
        })
    }

    fn replay(options: &DebugOptions, bytes: &[u8]) -> Result<Self, Failure> {
        if options.conditions.clock.is_some() || options.conditions.keys.is_some() {
            return Err(Failure::usage("a saved session has its own clock and keys"));
        }
        let name = options.target.file.display();
        let (mut session, position) = Session::from_ron(bytes, MODELS)
            .map_err(|cause| Failure::new(Exit::Failed, format!("cannot load {name}: {cause}")))?;
        session.limit = options.conditions.limit();
        let mut terminal = Self {
            session,
            is_mid_line: false,
        };
        let (started, is_unattended) = (
            Instant::now(),
            options.conditions.max_steps.is_none() && !io::stdin().is_terminal(),
        );
        let is_overdue = || is_unattended && started.elapsed() > LONGEST_REPLAY;
        terminal.carry_out(|| is_overdue() || INTERRUPTED.load(Ordering::Relaxed))?;
        let now = terminal.session.now();
        if now != position && is_overdue() {
            let message = format!(
                "{name} was saved at step {position}, which takes long to replay; `--max-steps {position}` waits for it"
            );
            return Err(Failure::new(Exit::Limit, message));
        } else if now != position {
            say(&format!(
                "warning: {name} was saved at step {position}, and the replay stopped at {now}"
            ));
        }
        terminal.reply(&terminal.session.note.clone())?;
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
        if std::mem::take(&mut self.is_mid_line) {
            print(b"\n")
        } else {
            Ok(())
        }
    }

    fn reply(&mut self, text: &str) -> Result<(), Failure> {
        if text.is_empty() {
            return Ok(());
        }
        self.start_line()?;
        print(format!("{text}\n").as_bytes())
    }
}
