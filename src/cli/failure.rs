//! How a command ends, and how it tells the user.

use crate::files::{FileError, plainly};
use crate::machines::OpenError;
use crate::source::Colour;
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Done = 0,
    /// A file cannot be read, built or written, or a submission failed.
    Failed = 1,
    Usage = 2,
    Fault = 3,
    Limit = 4,
}

#[derive(Debug)]
pub struct Failure {
    exit: Exit,
    text: String,
}

impl Failure {
    pub fn new(exit: Exit, message: impl Display) -> Self {
        Self {
            exit,
            text: format!("error: {message}"),
        }
    }

    pub fn usage(message: impl Display) -> Self {
        Self::new(Exit::Usage, message)
    }

    pub fn report(self) -> Exit {
        say(&self.text);
        self.exit
    }
}

impl From<FileError> for Failure {
    fn from(error: FileError) -> Self {
        Self::new(Exit::Failed, error)
    }
}

impl From<OpenError> for Failure {
    fn from(error: OpenError) -> Self {
        match error {
            OpenError::Build(diagnostics) => Self {
                exit: Exit::Failed,
                text: diagnostics.render(colour()),
            },
            other => Self::new(Exit::Failed, other),
        }
    }
}

/// Writes a line to standard error, unless it is empty. If that fails, there is nowhere left to say so.
pub fn say(text: &str) {
    if !text.is_empty() {
        let _ = writeln!(io::stderr(), "{text}");
    }
}

/// Writes to standard output at once.
pub fn print(bytes: &[u8]) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    let written = stdout.write_all(bytes).and_then(|()| stdout.flush());
    written.map_err(|error| {
        Failure::new(
            Exit::Failed,
            format!("cannot write the output: {}", plainly(&error)),
        )
    })
}

pub fn colour() -> Colour {
    let wanted = io::stderr().is_terminal()
        && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    if wanted {
        Colour::Terminal
    } else {
        Colour::Plain
    }
}
