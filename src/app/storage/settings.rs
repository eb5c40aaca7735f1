//! The user's choices. This is a file format: a new field needs a default, and none may change its
//! meaning.

use super::{create_folder_for, read_stored};
use crate::app::devices::Bindings;
use crate::app::layout::SavedLayout;
use crate::app::look::ThemeChoice;
use crate::debug::Radix;
use crate::{files, stored};
use serde::{Deserialize, Serialize};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

const VERSION: u32 = 1;
const MOST_RECENT: usize = 8;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    version: u32,
    pub theme: ThemeChoice,
    pub zoom: f32,
    pub presentation_zoom: f32,
    pub volume: f32,
    pub is_muted: bool,
    pub radix: Radix,
    pub window_size: [f32; 2],
    pub recent: Vec<PathBuf>,
    pub bindings: Bindings,
    pub layouts: Vec<SavedLayout>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            version: VERSION,
            theme: ThemeChoice::default(),
            zoom: 1.0,
            presentation_zoom: 1.5,
            volume: 0.5,
            is_muted: false,
            radix: Radix::default(),
            window_size: [1280.0, 800.0],
            recent: Vec::new(),
            bindings: Bindings::default(),
            layouts: Vec::new(),
        }
    }
}

impl Settings {
    pub const ZOOMS: [f32; 10] = [0.75, 0.9, 1.0, 1.1, 1.25, 1.5, 1.75, 2.0, 2.5, 3.0];

    pub fn note_recent(&mut self, path: &Path) {
        // RON holds text, so a name that is not Unicode could not be written.
        if let Some(path) = std::path::absolute(path)
            .ok()
            .filter(|path| path.to_str().is_some())
        {
            self.recent.retain(|known| *known != path);
            self.recent.insert(0, path);
            self.recent.truncate(MOST_RECENT);
        }
    }

    /// People edit this file.
    fn tamed(mut self) -> Self {
        let tame = |value: &mut f32, range: RangeInclusive<f32>| {
            *value = value.max(*range.start()).min(*range.end())
        };
        tame(&mut self.zoom, 0.75..=3.0);
        tame(&mut self.presentation_zoom, 0.75..=3.0);
        tame(&mut self.volume, 0.0..=1.0);
        self.window_size
            .iter_mut()
            .for_each(|length| tame(length, 400.0..=8000.0));
        self
    }
}

pub struct SettingsFile {
    /// `None` once it has proved unreadable or unwritable: a file that we do not understand is left
    /// alone.
    path: Option<PathBuf>,
    written: Settings,
}

impl SettingsFile {
    pub fn within(folder: &Path) -> Self {
        Self {
            path: Some(folder.join("settings.ron")),
            written: Settings::default(),
        }
    }

    /// The defaults if there is no file yet.
    pub fn read(&mut self) -> Result<Settings, super::ReadError> {
        // It is put back only if the file proves readable.
        if let Some(path) = self.path.take() {
            if path.exists() {
                self.written = read_stored::<Settings>(&path, VERSION)?.tamed();
            }
            self.path = Some(path);
        }
        Ok(self.written.clone())
    }

    pub fn keep(&mut self, settings: &Settings) -> Result<(), files::FileError> {
        let Some(path) = self.path.take_if(|_| *settings != self.written) else {
            return Ok(());
        };
        create_folder_for(&path)?;
        files::write(&path, stored::to_ron(settings).as_bytes())?;
        (self.path, self.written) = (Some(path), settings.clone());
        Ok(())
    }
}
