//! Wakes the window when an open file changes. It polls, because classrooms keep their files on
//! network drives, which send no notifications.

use eframe::egui::Context;

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::{Duration, SystemTime};

const INTERVAL: Duration = Duration::from_millis(300);

/// Differs whenever a file's contents may.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Stamp(Option<(u64, Option<SystemTime>)>);

impl Stamp {
    pub fn of(path: &Path) -> Self {
        Self(
            std::fs::metadata(path)
                .ok()
                .map(|it| (it.len(), it.modified().ok())),
        )
    }
}

/// A file, with the stamp that it had when it was read.
#[derive(Clone, Debug)]
pub struct WatchedFile {
    pub path: PathBuf,
    pub stamp: Stamp,
}

impl WatchedFile {
    pub fn has_changed(&self) -> bool {
        Stamp::of(&self.path) != self.stamp
    }
}

#[derive(Default)]
struct Watched {
    stamps: Vec<WatchedFile>,
    has_changed: bool,
}

pub struct Watcher(Arc<Mutex<Watched>>);

impl Watcher {
    pub fn start(context: &Context) -> Self {
        let watcher = Self(Arc::default());
        let (watched, context) = (Arc::downgrade(&watcher.0), context.clone());
        std::thread::spawn(move || {
            while let Some(watched) = watched.upgrade() {
                // Not under the lock: a slow drive must not hold up the window.
                let stamps = watched
                    .lock()
                    .map(|it| it.stamps.clone())
                    .unwrap_or_default();
                if stamps.iter().any(WatchedFile::has_changed)
                    && let Ok(mut watched) = watched.lock()
                {
                    watched.has_changed = true;
                    context.request_repaint();
                }
                drop(watched);
                std::thread::sleep(INTERVAL);
            }
        });
        watcher
    }

    /// Replaces the files, each with the stamp that it had when it was read.
    pub fn watch(&self, stamps: Vec<WatchedFile>) {
        if let Ok(mut watched) = self.0.lock() {
            watched.stamps = stamps;
        }
    }

    pub fn take_change(&self) -> bool {
        self.0
            .lock()
            .is_ok_and(|mut watched| std::mem::take(&mut watched.has_changed))
    }
}
