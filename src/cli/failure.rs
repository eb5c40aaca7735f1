//! How a command ends, and what can keep it from doing its work.

use crate::compare::NoReference;
use crate::debug::{Moment, SaveError};
use crate::file_types::RegistrationError;
use crate::files::{FileError, plainly};
use crate::grade::CasesError;
use crate::machine::KeyScriptError;
use crate::open::OpenError;
use crate::source::{Colour, NotText};
use std::io;
use std::path::PathBuf;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Done,
    /// A file cannot be read, built or written, a submission failed, or two programs differ.
    Failed,
    Usage,
    Fault,
    Limit,
    /// With the code that the program itself chose.
    AsProgram(u8),
}

impl Exit {
    /// Scripts rely on these numbers.
    pub const fn code(self) -> u8 {
        match self {
            Self::Done => 0,
            Self::Failed => 1,
            Self::Usage => 2,
            Self::Fault => 3,
            Self::Limit => 4,
            Self::AsProgram(code) => code,
        }
    }
}

/// Each is worded to follow "error: ".
#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error(transparent)]
    Misuse(#[from] Misuse),
    #[error(transparent)]
    File(#[from] FileError),
    #[error(transparent)]
    Open(#[from] OpenError),
    #[error(transparent)]
    Cases(#[from] CasesError),
    #[error(transparent)]
    Save(#[from] SaveError),
    #[error(transparent)]
    Registration(#[from] RegistrationError),
    #[error("{0}; name a right program to compare it with: `cyclescope diff SUSPECT REFERENCE`")]
    NoReference(#[from] NoReference),
    #[cfg(feature = "app")]
    #[error(transparent)]
    Window(#[from] crate::app::LaunchError),

    #[error("cannot read {}: {cause}", path.display())]
    KeysNotText { path: PathBuf, cause: NotText },
    #[error("{}:{cause}", path.display())]
    BadKeys {
        path: PathBuf,
        cause: KeyScriptError,
    },

    #[error("cannot write the output: {}", plainly(.0))]
    OutputBroken(io::Error),
    #[error("cannot read standard input: {}", plainly(.0))]
    InputBroken(io::Error),
    #[error("cannot read standard input: it goes on for over 1 MB with no line end")]
    EndlessLine,
    #[error(
        "cannot read standard input: it goes on for over 1 MB without what the program waits for"
    )]
    EndlessInput,

    #[error(
        "{} was saved at step {saved_at}, which takes long to replay; `--max-steps {saved_at}` \
         waits for it",
        path.display()
    )]
    LongReplay { path: PathBuf, saved_at: Moment },
}

/// Options that parse, but make no sense together or for this file.
#[derive(Debug, thiserror::Error)]
pub enum Misuse {
    #[error("{option} needs a screen, keys and sound, and {machine} has none")]
    NoArcade {
        option: &'static str,
        machine: &'static str,
    },
    #[error("--clock must be from {slowest} to {fastest}, not {given}")]
    Clock {
        given: u32,
        slowest: u32,
        fastest: u32,
    },
    #[error("a saved session has its own clock and keys")]
    SetupOfSession,
    #[error("a saved session has its own source")]
    SourceOfSession,
    #[error("the output would overwrite the input, {}", .0.display())]
    WouldOverwrite(PathBuf),
    #[error("{machine} has no binary format: its source is what is run")]
    NoBinaryFormat { machine: &'static str },
    #[error("{file} has no stage `{wanted}`; --emit takes {}", known.join(", "))]
    UnknownStage {
        file: String,
        wanted: String,
        known: Vec<&'static str>,
    },
    #[cfg(not(feature = "app"))]
    #[error("this build has no window; see `cyclescope --help` for its commands")]
    NoWindow,
}

impl Failure {
    pub const fn exit(&self) -> Exit {
        match self {
            Self::Misuse(_) => Exit::Usage,
            Self::LongReplay { .. } => Exit::Limit,
            _ => Exit::Failed,
        }
    }

    pub fn in_words(&self, colour: Colour) -> String {
        match self {
            // Each error of a build has a heading of its own.
            Self::Open(OpenError::Build(source)) => source.render_report(colour),
            _ => format!("error: {self}"),
        }
    }
}
