//! What the window keeps between runs, in the platform's own folders.

mod recovery;
mod settings;
mod watcher;

pub use recovery::{Draft, Recovery};
pub use settings::{Settings, SettingsFile};
pub use watcher::{Stamp, WatchedFile, Watcher};

use crate::files::{self, FileError};
use std::path::{Path, PathBuf};

#[derive(Clone)]
pub struct Folders {
    pub settings: PathBuf,
    /// For recovery copies and quick-saves.
    pub data: PathBuf,
}

impl Folders {
    pub fn of_platform() -> Self {
        match directories::ProjectDirs::from("", "", "Cyclescope") {
            Some(folders) => Self {
                settings: folders.config_dir().to_owned(),
                data: folders.data_local_dir().to_owned(),
            },
            None => Self::within(&std::env::temp_dir().join("cyclescope")),
        }
    }

    pub fn within(folder: &Path) -> Self {
        Self {
            settings: folder.to_owned(),
            data: folder.to_owned(),
        }
    }
}

pub fn create_folder_for(path: &Path) -> Result<(), FileError> {
    std::fs::create_dir_all(files::folder_of(path)).map_err(|cause| FileError::writing(path, cause))
}

/// Why a file of ours cannot be used.
#[derive(Debug, thiserror::Error)]
pub enum ReadError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error("cannot load {}: {cause}", path.display())]
    Contents {
        path: PathBuf,
        cause: crate::stored::StoredError,
    },
}

fn read_stored<T: serde::de::DeserializeOwned>(path: &Path, version: u32) -> Result<T, ReadError> {
    let bytes = files::read_up_to(path, crate::stored::LARGEST)?;
    crate::stored::from_ron(&bytes, version).map_err(|cause| ReadError::Contents {
        path: path.to_owned(),
        cause,
    })
}
