//! Where the window's own files are.

use crate::files;
use std::path::PathBuf;

#[derive(Clone)]
pub struct Folders {
    pub settings: PathBuf,
    /// Where recovery copies and quick-saves go.
    pub data: PathBuf,
}

impl Folders {
    pub fn of_platform() -> Self {
        Self {
            settings: files::settings_folder(),
            data: files::data_folder(),
        }
    }

    #[cfg(test)]
    pub fn within(folder: &std::path::Path) -> Self {
        Self {
            settings: folder.to_owned(),
            data: folder.to_owned(),
        }
    }
}
