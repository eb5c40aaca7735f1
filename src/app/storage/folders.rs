//! Where the window's own files are.

use directories::ProjectDirs;
use std::env;
use std::path::{Path, PathBuf};

#[derive(Clone)]
pub struct Folders {
    pub settings: PathBuf,
    /// Where recovery copies and quick-saves go.
    pub data: PathBuf,
}

impl Folders {
    /// A user with no home folder gets a temporary one.
    pub fn of_platform() -> Self {
        match ProjectDirs::from("", "", "Cyclescope") {
            Some(folders) => Self {
                settings: folders.config_dir().to_owned(),
                data: folders.data_local_dir().to_owned(),
            },
            None => Self::within(&env::temp_dir().join("cyclescope")),
        }
    }

    pub fn within(folder: &Path) -> Self {
        Self {
            settings: folder.to_owned(),
            data: folder.to_owned(),
        }
    }
}
