//! Reads back a file that the window has stored.

use crate::files::{self, FileError};
use crate::stored::{self, StoredError};
use serde::de::DeserializeOwned;
use std::path::{Path, PathBuf};

/// Why a file of ours cannot be used.
#[derive(Debug, thiserror::Error)]
pub enum ReadError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error("cannot load {}: {cause}", path.display())]
    Contents { path: PathBuf, cause: StoredError },
}

/// `version` is the newest of its format that we know.
pub fn read_stored<T: DeserializeOwned>(path: &Path, version: u32) -> Result<T, ReadError> {
    let bytes = files::read_up_to(path, stored::LARGEST)?;
    stored::from_ron(&bytes, version).map_err(|cause| ReadError::Contents {
        path: path.to_owned(),
        cause,
    })
}
