//! What the window keeps between runs, in the platform's own folders.

mod folders;
mod reading;
mod recovery;
mod settings;
mod watcher;

pub use folders::Folders;
pub use recovery::{Draft, Recovery};
pub use settings::{Settings, SettingsFile};
pub use watcher::{Stamp, WatchedFile, Watcher};
