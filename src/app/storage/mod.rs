//! What the window keeps between runs, in the platform's own folders.

mod recovery;
mod settings;
mod watcher;

pub use recovery::{Draft, Recovery};
pub use settings::{Settings, SettingsFile};
pub use watcher::{Stamp, Watcher};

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

/// A file of ours, or what is wrong with it.
fn read_stored<T: serde::de::DeserializeOwned>(path: &Path, version: u32) -> Result<T, String> {
    let bytes =
        files::read_up_to(path, crate::stored::LARGEST).map_err(|error| error.to_string())?;
    crate::stored::from_ron(&bytes, version)
        .map_err(|cause| format!("cannot load {}: {cause}", path.display()))
}
