//! The library's public face. It speaks the debugger's command language, so that nothing else needs
//! to be public.

use crate::debug::Session;
use crate::debug::commands::{self, Answer, Reply};
use crate::machine::{Limit, Setup};
use crate::open::{Opened, Options, Origin, Patience, open};
use std::path::Path;

/// Why a file cannot be opened or a command cannot be carried out, in words for the user.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

impl Error {
    /// The library's own error types end here, so that they can change without breaking a caller.
    fn shown(cause: impl std::error::Error) -> Self {
        Self(cause.to_string())
    }
}

/// A program on its machine, with the whole history of its run.
pub struct Debugger {
    session: Session,
}

impl Debugger {
    /// Opens a source, an assembly, a binary or a saved session, as `cyclescope debug` does.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::from_origin(Origin::Disk(path.as_ref()))
    }

    /// As [`Self::open`], for a file called `name` that holds `bytes`.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        Self::from_origin(Origin::Memory { name, bytes })
    }

    fn from_origin(origin: Origin) -> Result<Self, Error> {
        let session = match open(origin, Options::default()).map_err(Error::shown)? {
            Opened::Program(opened) => Session::new(opened.program, Setup::default()),
            Opened::Session(mut replay) => {
                while replay.advance(Patience::Endless).is_none() {}
                replay.into_session()
            }
        };
        Ok(Self { session })
    }

    /// Gives the program its whole input.
    pub fn provide_input(&mut self, input: &[u8]) {
        self.session.provide_input(input);
    }

    /// Makes every command stop once this many instructions have run. Without it, `continue` may
    /// never return.
    pub const fn set_max_steps(&mut self, steps: u64) {
        self.session.set_limit(Limit::steps(steps));
    }

    /// Carries out one debugger command, such as `break 12` or `reverse-step`. The reply is for
    /// people to read, and its wording may change; ask [`Self::evaluate`] for facts.
    pub fn execute(&mut self, command: &str) -> Result<String, Error> {
        let session = &mut self.session;
        let answer = match commands::execute(session, command).map_err(Error::shown)? {
            Reply::Answer(answer) => answer,
            Reply::Move(motion) => {
                session.perform(motion).map_err(Error::shown)?;
                commands::pause_report(session)
            }
            Reply::Analyse(wanted) => {
                while !session.analyse(wanted) {}
                commands::findings(session, wanted)
            }
            Reply::Quit => Answer::Done,
        };
        Ok(commands::in_words(&answer, &session.view()))
    }

    /// The value of an expression, such as `total`, `$r3 + [40]` or `$steps`.
    pub fn evaluate(&self, expression: &str) -> Result<i64, Error> {
        self.session.number(expression).map_err(Error::shown)
    }

    /// What the program has printed for the first time since the last call.
    pub fn take_output(&mut self) -> Vec<u8> {
        self.session.take_new_output()
    }

    /// Roughly how much memory the history of the run holds, in bytes.
    pub fn history_bytes(&self) -> usize {
        self.session.history_bytes()
    }

    #[cfg(any(test, fuzzing))]
    pub(crate) const fn of(session: Session) -> Self {
        Self { session }
    }

    #[cfg(any(test, fuzzing))]
    pub(crate) const fn session(&mut self) -> &mut Session {
        &mut self.session
    }
}
