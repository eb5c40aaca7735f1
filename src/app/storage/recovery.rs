//! Copies of unsaved work. Each running window holds a lock on a file of its own, so the copies of
//! one that has died can be told from those of one that is still open.

use super::reading::{ReadError, read_stored};
use crate::files::{self, FileError};
use crate::source::{LineNumber, TextFormat};
use crate::stored;
use serde::{Deserialize, Serialize};
use std::collections::HashMap;
use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

const VERSION: u32 = 1;

/// Tells one window's drafts apart. It is the id of the draft's document.
type DraftId = u64;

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
    /// Taken when the first copy is written. The system lets go of it if we are killed.
    lock: Option<NamedTempFile>,
    written: HashMap<DraftId, PathBuf>,
    /// A write that failed is not repeated until there is something new to write.
    tried: HashMap<DraftId, Draft>,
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
    pub fn orphans(&self) -> Result<Vec<PathBuf>, FileError> {
        let mut paths = match files::entries_of(&self.folder) {
            Ok(paths) => paths,
            Err(error) if error.is_not_found() => Vec::new(),
            Err(error) => return Err(error),
        };
        paths.retain(|path| files::extension_of(path) == "ron" && !is_owned(path));
        Ok(paths)
    }

    pub fn read(copy: &Path) -> Result<Draft, ReadError> {
        let stored: Stored = read_stored(copy, VERSION)?;
        Ok(stored.draft)
    }

    pub fn adopt(&mut self, orphan: &Path, id: DraftId, draft: Draft) -> Result<(), FileError> {
        self.keep(id, draft)?;
        // If either stays, the worst that happens is being offered the same work again.
        let _ = fs::remove_file(orphan);
        let _ = fs::remove_file(lock_of(orphan));
        Ok(())
    }

    /// Whether this very draft has been written, or tried.
    pub fn has(&self, id: DraftId, draft: &Draft) -> bool {
        // Where there are no locks, another window may have taken the copy for an orphan.
        let is_gone = self.written.get(&id).is_some_and(|path| !path.exists());
        self.tried.get(&id) == Some(draft) && !is_gone
    }

    pub fn keep(&mut self, id: DraftId, draft: Draft) -> Result<(), FileError> {
        if self.has(id, &draft) {
            return Ok(());
        }
        self.tried.insert(id, draft.clone());
        let path = self.lock_path()?.with_extension(format!("{id}.ron"));
        let text = stored::to_ron(&Stored {
            version: VERSION,
            draft,
        });
        if !path.exists() {
            self.written.remove(&id);
        }
        files::create_folder_for(&path)?;
        files::write(&path, text.as_bytes())?;
        self.written.insert(id, path);
        Ok(())
    }

    /// Removes the copies of work that has been saved, or that the user has thrown away.
    pub fn retain(&mut self, is_unsaved: impl Fn(DraftId) -> bool) {
        self.tried.retain(|&id, _| is_unsaved(id));
        for (id, path) in self.written.clone() {
            if is_unsaved(id) {
                continue;
            }
            // One that cannot be removed now is tried again later.
            if fs::remove_file(&path).is_ok() || !path.exists() {
                self.written.remove(&id);
            }
        }
    }

    /// Takes the lock, if this window has none yet.
    fn lock_path(&mut self) -> Result<PathBuf, FileError> {
        if let Some(lock) = &self.lock {
            return Ok(lock.path().to_owned());
        }
        let lock = new_lock(&self.folder);
        let lock = lock.map_err(|cause| FileError::writing(&self.folder, cause))?;
        let path = lock.path().to_owned();
        self.lock = Some(lock);
        Ok(path)
    }
}

fn new_lock(folder: &Path) -> io::Result<NamedTempFile> {
    fs::create_dir_all(folder)?;
    let lock = tempfile::Builder::new()
        .prefix("window-")
        .suffix(".lock")
        .rand_bytes(10)
        .tempfile_in(folder)?;
    // Where the file system has no locks, a second window offers the same work, which loses
    // nothing.
    let _ = lock.as_file().try_lock();
    Ok(lock)
}

fn is_owned(copy: &Path) -> bool {
    // On a network drive, only a file that is open for writing can be locked.
    match File::options().read(true).write(true).open(lock_of(copy)) {
        Ok(lock) => is_held_by_another(lock.try_lock()),
        Err(_) => false,
    }
}

/// Any other error says that the file system has no locks, and nothing about an owner.
fn is_held_by_another(attempt: Result<(), TryLockError>) -> bool {
    matches!(attempt, Err(TryLockError::WouldBlock))
}

/// `window-X.lock` for `window-X.3.ron`.
fn lock_of(copy: &Path) -> PathBuf {
    copy.with_extension("").with_extension("lock")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_system_without_locks_has_no_owners() {
        let no_locks = TryLockError::Error(io::ErrorKind::Unsupported.into());
        assert!(!is_held_by_another(Err(no_locks)));
        assert!(is_held_by_another(Err(TryLockError::WouldBlock)));
    }
}
