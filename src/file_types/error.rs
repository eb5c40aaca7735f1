//! What can keep the file types from being registered. Each is worded to follow "error: ".

use crate::files::{FileError, plainly};
use std::io;
use std::path::PathBuf;

#[derive(Debug, thiserror::Error)]
pub enum RegistrationError {
    #[error("on macOS, Cyclescope.app declares its file types by itself")]
    DoneByBundle,
    #[error("cannot tell where this program is: {}", plainly(.0))]
    NoPath(io::Error),
    #[error("the system could not start {}; move it to a folder with a plain name", .0.display())]
    OddPath(PathBuf),
    #[error(transparent)]
    File(#[from] FileError),
    #[cfg(not(windows))]
    #[error("you have no home folder to keep file types in")]
    NoHome,
    #[cfg(not(windows))]
    #[error(
        "the files have been changed, but `{0}` is missing or failed, so the desktop may not notice"
    )]
    NotRefreshed(&'static str),
    #[cfg(windows)]
    #[error("cannot change the registry: {}", plainly(.0))]
    Registry(io::Error),
}
