//! `cyclescope debug`: reads commands from standard input, and prints their answers among the
//! program's own output.

mod completion;
mod prompt;
mod terminal;

use super::arguments::DebugOptions;
use super::failure::{Exit, Failure, Misuse};
use super::output::say;
use super::target::show_warnings;
use crate::debug::commands::{self, Reply};
use crate::debug::{Motion, Progress, Session};
use crate::files;
use crate::open::{Opened, Options, Origin, Patience, Replay, ReplayEnd, open};
use crate::source::input_bytes;
use prompt::Prompt;
use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicBool, Ordering};
use terminal::Terminal;

/// Set by Ctrl+C. Its handler runs on another thread, so this has to be atomic.
static INTERRUPTED: AtomicBool = AtomicBool::new(false);

fn is_interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

pub fn debug(options: &DebugOptions) -> Result<Exit, Failure> {
    let is_interactive = io::stdin().is_terminal();
    if is_interactive {
        // With no handler Ctrl+C ends the debugger, as it does any program. That is no reason not
        // to start.
        let _ = ctrlc::set_handler(|| INTERRUPTED.store(true, Ordering::Relaxed));
    }
    let mut terminal = Terminal::default();
    let mut session = open_session(options, &mut terminal)?;
    if is_interactive {
        terminal.print_line("Type `help` for the commands. Ctrl+C pauses the program.")?;
        terminal.print_answer(&commands::pause_report(&session), &session)?;
    }

    let mut prompt = Prompt::for_standard_input();
    // At a terminal, an empty line repeats the last command if that was a motion.
    let mut repeatable = String::new();
    loop {
        if is_interactive {
            terminal.start_line()?;
        }
        let Some(mut line) = prompt.next_line(&session)? else {
            break;
        };
        if is_interactive && line.trim().is_empty() {
            line = repeatable;
        }
        repeatable = match obey(&line, &mut session, &mut terminal)? {
            Obeyed::Motion => line,
            Obeyed::Other => String::new(),
            Obeyed::Quit => break,
        };
    }
    terminal.start_line()?;
    Ok(Exit::Done)
}

fn open_session(options: &DebugOptions, terminal: &mut Terminal) -> Result<Session, Failure> {
    let how = Options {
        machine: options.target.machine,
        source: options.conditions.source.as_deref(),
        ..Options::default()
    };
    let opened = open(Origin::Disk(&options.target.file), how)?;
    let mut input = None;
    if let Some(path) = &options.input {
        input = Some(input_bytes(&files::read(path)?));
    }
    let mut session = match opened {
        Opened::Session(replay) => finish_replay(*replay, options, terminal)?,
        Opened::Program(opened) => {
            show_warnings(&opened);
            let setup = options.conditions.setup(opened.program.model)?;
            let mut session = Session::new(opened.program, setup);
            session.set_limit(options.conditions.limit());
            session
        }
    };
    if let Some(input) = input {
        session.provide_input(&input);
    }
    Ok(session)
}

fn finish_replay(
    mut replay: Replay,
    options: &DebugOptions,
    terminal: &mut Terminal,
) -> Result<Session, Failure> {
    let conditions = &options.conditions;
    if conditions.clock.is_some() || conditions.keys.is_some() {
        return Err(Misuse::SetupOfSession.into());
    }
    if conditions.source.is_some() {
        return Err(Misuse::SourceOfSession.into());
    }
    replay.session_mut().set_limit(conditions.limit());
    let patience = if conditions.max_steps.is_some() || io::stdin().is_terminal() {
        Patience::Endless
    } else {
        Patience::Unattended
    };
    let end = loop {
        if is_interrupted() {
            replay.session_mut().interrupt();
        }
        let end = replay.advance(patience);
        terminal.print_new_output(replay.session_mut())?;
        if let Some(end) = end {
            break end;
        }
    };

    let path = options.target.file.clone();
    let saved_at = replay.saved_at();
    let session = replay.into_session();
    match end {
        ReplayEnd::Arrived => {}
        ReplayEnd::OutOfPatience => return Err(Failure::LongReplay { path, saved_at }),
        ReplayEnd::StoppedShort => say(&format!(
            "warning: {} was saved at step {saved_at}, and the replay stopped at {}",
            path.display(),
            session.now()
        )),
    }
    terminal.print_line(session.note())?;
    Ok(session)
}

/// What kind of command a line turned out to be.
enum Obeyed {
    Motion,
    Other,
    Quit,
}

/// A bad command is reported, and is no failure: the debugger goes on.
fn obey(line: &str, session: &mut Session, terminal: &mut Terminal) -> Result<Obeyed, Failure> {
    INTERRUPTED.store(false, Ordering::Relaxed);
    match commands::execute(session, line) {
        Ok(Reply::Quit) => return Ok(Obeyed::Quit),
        Ok(Reply::Move(motion)) => {
            carry_out(motion, session, terminal)?;
            terminal.print_answer(&commands::pause_report(session), session)?;
            return Ok(Obeyed::Motion);
        }
        Ok(Reply::Answer(answer)) => terminal.print_answer(&answer, session)?,
        Ok(Reply::Analyse(wanted)) => {
            while !session.analyse(wanted) && !is_interrupted() {}
            terminal.print_answer(&commands::findings(session, wanted), session)?;
        }
        Err(error) => {
            terminal.start_line()?;
            say(&format!("error: {error}"));
        }
    }
    Ok(Obeyed::Other)
}

/// Moves slice by slice, so that output appears as it is made, and Ctrl+C is noticed.
fn carry_out(
    motion: Motion,
    session: &mut Session,
    terminal: &mut Terminal,
) -> Result<(), Failure> {
    session
        .start(motion)
        .expect("the command has checked the motion");
    loop {
        let progress = session.advance();
        terminal.print_new_output(session)?;
        if progress == Progress::Paused {
            return Ok(());
        }
        if is_interrupted() {
            session.interrupt();
        }
    }
}
