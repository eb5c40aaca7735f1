//! The user's choices. This is a file format: a new field needs a default, and none may change its
//! meaning.

use super::reading::{ReadError, read_stored};
use crate::app::devices::Bindings;
use crate::app::layout::SavedLayout;
use crate::app::look::ThemeChoice;
use crate::debug::Radix;
use crate::files::{self, FileError};
use crate::stored;
use serde::{Deserialize, Serialize};
use std::ops::RangeInclusive;
use std::path::{self, Path, PathBuf};

/// Version 2 can name more panels and rooms. So a file of version 1 is read just as it is.
const VERSION: u32 = 2;
const MOST_RECENT: usize = 8;
const ZOOM_RANGE: RangeInclusive<f32> = 0.75..=3.0;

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
    pub wraps_lines: bool,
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
            wraps_lines: false,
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
        let Ok(path) = path::absolute(path) else {
            return;
        };
        // RON holds text, so a name that is not Unicode could not be written.
        if path.to_str().is_none() {
            return;
        }
        self.recent.retain(|known| *known != path);
        self.recent.insert(0, path);
        self.recent.truncate(MOST_RECENT);
    }

    /// People edit this file, so its numbers may be anything.
    fn bring_into_range(&mut self) {
        self.zoom = nearest_in(ZOOM_RANGE, self.zoom);
        self.presentation_zoom = nearest_in(ZOOM_RANGE, self.presentation_zoom);
        self.volume = nearest_in(0.0..=1.0, self.volume);
        for length in &mut self.window_size {
            *length = nearest_in(400.0..=8000.0, *length);
        }
    }
}

/// Unlike `clamp`, this turns NaN into a number too.
fn nearest_in(range: RangeInclusive<f32>, value: f32) -> f32 {
    value.max(*range.start()).min(*range.end())
}

pub struct SettingsFile {
    path: PathBuf,
    /// Once it has proved unreadable or unwritable. A file that we do not understand is left alone.
    is_given_up: bool,
    /// What the file holds.
    written: Settings,
}

impl SettingsFile {
    pub fn within(folder: &Path) -> Self {
        Self {
            path: folder.join("settings.ron"),
            is_given_up: false,
            written: Settings::default(),
        }
    }

    pub fn exists(&self) -> bool {
        self.path.exists()
    }

    /// The defaults if there is no file yet.
    pub fn read(&mut self) -> Result<Settings, ReadError> {
        if self.exists() {
            let outcome = read_stored(&self.path, VERSION);
            self.is_given_up = outcome.is_err();
            self.written = outcome?;
            self.written.version = VERSION;
            self.written.bring_into_range();
        }
        Ok(self.written.clone())
    }

    /// Writes `settings`, if they have changed.
    pub fn keep(&mut self, settings: &Settings) -> Result<(), FileError> {
        if self.is_given_up || *settings == self.written {
            return Ok(());
        }
        let outcome = write(&self.path, settings);
        self.is_given_up = outcome.is_err();
        self.written = settings.clone();
        outcome
    }
}

fn write(path: &Path, settings: &Settings) -> Result<(), FileError> {
    files::create_folder_for(path)?;
    files::write(path, stored::to_ron(settings).as_bytes())
}
