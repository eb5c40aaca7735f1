//! The ways in which a document and its file can be at odds. Each waits in a banner for the user.

use crate::files::FileError;
use crate::open::OpenError;
use crate::source::{NotText, TextFormat, Unencodable};
use std::path::PathBuf;

#[derive(Debug)]
pub enum Conflict {
    /// The file now holds this, and the buffer has edits of its own.
    Changed(String, TextFormat),
    Removed,
    /// What is there now cannot be loaded, perhaps because it is still being written.
    Unreadable(ReloadError),
}

/// A save that did not happen, because the text has a character that its encoding lacks.
#[derive(Debug)]
pub struct EncodingTrouble {
    pub cause: Unencodable,
    /// Where it was to go.
    pub path: PathBuf,
}

#[derive(Debug, thiserror::Error)]
pub enum ReloadError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error("cannot reload {name}: {cause}")]
    NotText { name: String, cause: NotText },
    /// Of a document that has no buffer.
    #[error("{}", .0.summary())]
    Program(OpenError),
}
