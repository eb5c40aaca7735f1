//! Wakes the window when an open file changes. It polls, because classrooms keep their files on
//! network drives, which send no notifications.

use eframe::egui::Context;
use std::fs;
use std::mem;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::thread;
use std::time::{Duration, SystemTime};

const INTERVAL: Duration = Duration::from_millis(300);

/// Differs whenever a file's contents may.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stamp {
    Absent,
    Present {
        length: u64,
        modified: Option<SystemTime>,
    },
}

impl Stamp {
    pub fn of(path: &Path) -> Self {
        match fs::metadata(path) {
            Ok(metadata) => Self::Present {
                length: metadata.len(),
                modified: metadata.modified().ok(),
            },
            Err(_) => Self::Absent,
        }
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

/// What the window and the polling thread both use.
#[derive(Default)]
struct Shared {
    files: Vec<WatchedFile>,
    has_changed: bool,
}

pub struct Watcher {
    shared: Arc<Mutex<Shared>>,
}

impl Watcher {
    pub fn start(context: &Context) -> Self {
        let shared = Arc::default();
        // The thread's pointer is weak, so that it ends when the watcher is dropped.
        let for_thread = Arc::downgrade(&shared);
        let context = context.clone();
        thread::spawn(move || poll(&for_thread, &context));
        Self { shared }
    }

    /// Replaces the files that are watched.
    pub fn watch(&self, files: Vec<WatchedFile>) {
        lock(&self.shared).files = files;
    }

    /// Whether any file has changed since the last call.
    pub fn take_change(&self) -> bool {
        mem::take(&mut lock(&self.shared).has_changed)
    }
}

fn poll(shared: &Weak<Mutex<Shared>>, context: &Context) {
    while let Some(shared) = shared.upgrade() {
        // A copy is looked at, not under the lock: a slow drive must not hold up the window.
        let files = lock(&shared).files.clone();
        if files.iter().any(WatchedFile::has_changed) {
            lock(&shared).has_changed = true;
            context.request_repaint();
        }
        drop(shared);
        thread::sleep(INTERVAL);
    }
}

/// A lock is *poisoned* if a thread has panicked while holding it. These fields stay sound even so.
fn lock(shared: &Mutex<Shared>) -> MutexGuard<'_, Shared> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}
