//! The library's public face. It speaks the debugger's command language, so that nothing else needs to be public.

use crate::debug::commands::{self, Reply};
use crate::debug::{Progress, Session, is_session};
use crate::machine::Setup;
use crate::machines::{self, MODELS};
use crate::{files, stored};
use std::fmt::Display;
use std::path::Path;

/// Why a file cannot be opened or a command cannot be carried out, in words for the user.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

fn error(cause: impl Display) -> Error {
    Error(cause.to_string())
}

/// A program on its machine, with the whole history of its run.
pub struct Debugger {
    session: Session,
}

impl Debugger {
    /// Opens a source, an assembly, a binary or a saved session, as `cyclescope debug` does.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let bytes = files::read_up_to(path, stored::LARGEST).map_err(error)?;
        Self::load(path, &bytes, machines::adopt_neighbours)
    }

    /// As [`Self::open`], for a file called `name` that holds `bytes`.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        Self::load(Path::new(name), bytes, |_, _| ())
    }

    fn load(
        path: &Path,
        bytes: &[u8],
        adopt: fn(&mut crate::machine::Program, &Path),
    ) -> Result<Self, Error> {
        if is_session(path, bytes) {
            let (mut session, _) = Session::from_ron(bytes, MODELS).map_err(error)?;
            while session.advance(None) != Progress::Paused {}
            return Ok(Self { session });
        }
        let mut program = machines::load(path, bytes, None).map_err(error)?.program;
        adopt(&mut program, path);
        Ok(Self {
            session: Session::new(program, Setup::default()),
        })
    }

    /// Gives the program its whole input.
    pub fn provide_input(&mut self, input: &[u8]) {
        self.session.provide_input(input);
    }

    /// Makes every command stop once this many instructions have run. Without it, `continue` may never return.
    pub const fn set_max_steps(&mut self, steps: u64) {
        self.session.limit.steps = steps;
    }

    /// Carries out one debugger command, such as `break 12` or `reverse-step`. The reply is for people to
    /// read, and its wording may change; ask [`Self::evaluate`] for facts.
    pub fn execute(&mut self, command: &str) -> Result<String, Error> {
        let session = &mut self.session;
        Ok(match commands::execute(session, command).map_err(error)? {
            Reply::Text(text) => text,
            Reply::Move(motion) => {
                session.perform(motion).map_err(error)?;
                commands::describe_pause(session)
            }
            Reply::AfterAnalysis(report) => {
                while !session.analyse(u64::MAX) {}
                report(session)
            }
            Reply::Quit => String::new(),
        })
    }

    /// The value of an expression, such as `total`, `$r3 + [40]` or `$steps`.
    pub fn evaluate(&self, expression: &str) -> Result<i64, Error> {
        self.session.number(expression).map_err(error)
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
