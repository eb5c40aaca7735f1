//! Copies of unsaved work. Each running window holds a lock on a file of its own, so the copies of
//! one that has died can be told from those of one that is still open.

use super::read_stored;
use crate::files::{self, FileError};
use crate::source::{LineNumber, TextFormat};
use crate::stored;
use serde::{Deserialize, Serialize};
use std::collections::HashMap;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

const VERSION: u32 = 1;

/// This is a file format.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Draft {
    pub name: String,
    pub path: Option<String>,
    /// The extension of its language.
    pub language: String,
    pub format: TextFormat,
    pub breakpoints: Vec<LineNumber>,
    pub text: String,
    /// What the file held, to tell whether it has changed since.
    pub saved_text: String,
}

#[derive(Serialize, Deserialize)]
struct Stored {
    version: u32,
    draft: Draft,
}

pub struct Recovery {
    folder: PathBuf,
    lock: Option<NamedTempFile>,
    /// By the id of their document.
    written: HashMap<u64, PathBuf>,
    /// A write that failed is not repeated until there is something new to write.
    tried: HashMap<u64, Draft>,
}

impl Recovery {
    pub fn new(data: &Path) -> Self {
        Self {
            folder: data.join("recovery"),
            lock: None,
            written: HashMap::new(),
            tried: HashMap::new(),
        }
    }

    /// The copies that no running window owns. Each stays until [`Self::adopt`] has a new one in
    /// its place.
    pub fn orphans(&self) -> Vec<PathBuf> {
        let is_owned =
            |copy: &Path| File::open(lock_of(copy)).is_ok_and(|lock| lock.try_lock().is_err());
        let mut copies: Vec<_> = fs::read_dir(&self.folder)
            .into_iter()
            .flatten()
            .flatten()
            .map(|it| it.path())
            .collect();
        copies.retain(|copy| files::extension_of(copy) == "ron" && !is_owned(copy));
        copies.sort();
        copies
    }

    pub fn read(&self, copy: &Path) -> Result<Draft, super::ReadError> {
        let stored: Stored = read_stored(copy, VERSION)?;
        Ok(stored.draft)
    }

    pub fn adopt(&mut self, orphan: &Path, id: u64, draft: Draft) -> Result<(), FileError> {
        self.keep(id, draft)?;
        // If either stays, the worst that happens is being offered the same work again.
        let _ = (fs::remove_file(orphan), fs::remove_file(lock_of(orphan)));
        Ok(())
    }

    /// Whether this very draft has been written, or tried.
    pub fn has(&self, id: u64, draft: &Draft) -> bool {
        self.tried.get(&id) == Some(draft)
    }

    pub fn keep(&mut self, id: u64, draft: Draft) -> Result<(), FileError> {
        if self.has(id, &draft) {
            return Ok(());
        }
        self.tried.insert(id, draft.clone());
        let lock = self
            .lock
            .take()
            .map_or_else(|| self.take_lock(), Ok)
            .map_err(|cause| FileError::writing(&self.folder, cause))?;
        let path = self
            .lock
            .insert(lock)
            .path()
            .with_extension(format!("{id}.ron"));
        files::write(
            &path,
            stored::to_ron(&Stored {
                version: VERSION,
                draft,
            })
            .as_bytes(),
        )?;
        self.written.insert(id, path);
        Ok(())
    }

    /// Removes the copies of work that has been saved, or that the user has thrown away.
    pub fn retain(&mut self, is_unsaved: impl Fn(u64) -> bool) {
        self.written
            .retain(|&id, path| is_unsaved(id) || fs::remove_file(path).is_err());
        self.tried.retain(|&id, _| is_unsaved(id));
    }

    fn take_lock(&self) -> std::io::Result<NamedTempFile> {
        fs::create_dir_all(&self.folder)?;
        let lock = tempfile::Builder::new()
            .prefix("window-")
            .suffix(".lock")
            .rand_bytes(10)
            .tempfile_in(&self.folder)?;
        // Where the file system has no locks, a second window offers the same work, which loses
        // nothing.
        let _ = lock.as_file().try_lock();
        Ok(lock)
    }
}

/// `window-X.lock` for `window-X.3.ron`.
fn lock_of(copy: &Path) -> PathBuf {
    copy.with_extension("").with_extension("lock")
}
