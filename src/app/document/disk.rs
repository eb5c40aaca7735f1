//! Keeps a document and its file in step, without losing the changes of either.
//!
//! There are three texts: the buffer's, the file's, and the one that they last agreed on. If only
//! the file has moved on from that, it is reloaded. If both have, the user is asked.
//!
//! The invariant: a save replaces only a file that holds the agreed text, and a reload replaces
//! only a buffer that does. To see that, a save reads the file again. A file's size and time are
//! good enough to wake the window, but on some disks that time moves in steps of two seconds.

use super::conflict::ReloadError;
use super::{Conflict, Document, EncodingTrouble};
use crate::app::notice::Notice;
use crate::app::storage::{Stamp, WatchedFile};
use crate::files;
use crate::open::{OpenError, Origin, open_with_sources};
use crate::source::{Decoded, TextFormat, decode};
use std::path::Path;

/// What to save a text as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// The one that it came with.
    Own,
    Utf8,
}

impl Document {
    pub fn watched_files(&self) -> Vec<WatchedFile> {
        let mut files = self.watched.clone();
        if let Some(lesson) = &self.lesson {
            files.extend(lesson.file.clone());
        }
        files
    }

    /// Calls [`Self::compare_with_disk`] if the file looks changed.
    pub fn follow_disk(&mut self) {
        self.follow_lesson();
        if self.watched.iter().any(WatchedFile::has_changed) {
            self.compare_with_disk();
        }
    }

    /// Reloads the file if it has changed, or raises a [`Conflict`] if that would lose text.
    pub(super) fn compare_with_disk(&mut self) {
        let Some(path) = self.path.clone() else {
            return;
        };
        // Taken before reading, so that a change during the read is noticed next time.
        let stamp = Stamp::of(&path);
        let reread = match self.main.buffer {
            Some(_) => self.reread_text(&path),
            None => self.reread_program(&path),
        };
        if let Err(error) = reread {
            self.conflict = Some(Conflict::Unreadable(error));
        }
        self.set_path(&path, stamp);
    }

    fn reread_text(&mut self, path: &Path) -> Result<(), ReloadError> {
        files::require_plain(path)?;
        let bytes = match files::read(path) {
            Ok(bytes) => bytes,
            Err(error) if error.is_not_found() => {
                self.conflict = Some(Conflict::Removed);
                self.is_last_copy = true;
                return Ok(());
            }
            Err(error) => return Err(error.into()),
        };
        if self.written.as_ref() == Some(&bytes) {
            self.agree();
            return Ok(());
        }
        let Decoded { text, format } = decode(&bytes).map_err(|cause| ReloadError::NotText {
            name: self.name().to_owned(),
            cause,
        })?;
        let Some(buffer) = &mut self.main.buffer else {
            return Ok(());
        };
        let has_nothing_new = text == buffer.saved_text || text == buffer.text();
        if has_nothing_new {
            buffer.saved_text = text;
            buffer.format = format;
            self.written = None;
            self.agree();
        } else if buffer.is_unsaved() || self.is_last_copy || self.is_asking() {
            self.conflict = Some(Conflict::Changed(text, format));
        } else {
            self.take_disk_version(text, format);
        }
        Ok(())
    }

    /// The file holds the buffer's `saved_text`.
    fn agree(&mut self) {
        self.conflict = None;
        self.is_last_copy = false;
    }

    /// Whether the user has yet to choose between two versions.
    const fn is_asking(&self) -> bool {
        matches!(self.conflict, Some(Conflict::Changed(..)))
    }

    fn reread_program(&mut self, path: &Path) -> Result<(), ReloadError> {
        files::require_plain(path)?;
        let model = self.main.session.program().model;
        let named = self.sources.named.as_deref();
        let opened = match open_with_sources(Origin::Disk(path), Some(model), named) {
            Ok(opened) => opened,
            // A build tool often removes its output before writing it again.
            Err(OpenError::Unreadable(error)) if error.is_not_found() => return Ok(()),
            Err(error) => return Err(ReloadError::Program(error)),
        };
        self.conflict = None;
        if self
            .sources
            .reload(&mut self.main, opened.program, opened.findings)
        {
            self.say_reloaded();
        }
        Ok(())
    }

    /// Gives up the buffer's edits for what the file holds.
    pub fn take_conflicting_version(&mut self) {
        if let Some(Conflict::Changed(text, format)) = &self.conflict {
            self.take_disk_version(text.clone(), format.clone());
        }
    }

    fn take_disk_version(&mut self, text: String, format: TextFormat) {
        self.main.edit(text.clone());
        if let Some(buffer) = &mut self.main.buffer {
            buffer.saved_text = text;
            buffer.format = format;
        }
        self.written = None;
        self.agree();
        if self.main.build() {
            self.say_reloaded();
        }
    }

    /// Keeps the buffer's edits. The next save then replaces the file without asking again.
    pub fn keep_own_version(&mut self) {
        if let Some(Conflict::Changed(disk_text, _)) = &self.conflict
            && let Some(buffer) = &mut self.main.buffer
        {
            buffer.saved_text = disk_text.clone();
            self.written = None;
            self.agree();
        }
    }

    /// Saves over a file that cannot be read, unless it has changed again since the user was asked.
    pub fn replace_unreadable_file(&mut self) {
        if self.watched.iter().any(WatchedFile::has_changed) {
            self.compare_with_disk();
            self.main
                .say("Not saved: the file has just changed again.".to_owned());
        } else if let Some(path) = self.path.clone() {
            self.write_to(&path, Encoding::Own);
        }
    }

    fn say_reloaded(&mut self) {
        let text = format!("Reloaded {}, which changed on disk.", self.name());
        self.main.say(text);
    }

    /// Answers whether it has saved. If not, a banner or a notice says why. Any other file than its
    /// own is replaced, so the user must have chosen it.
    pub fn save_to(&mut self, path: &Path, encoding: Encoding) -> bool {
        if self.path.as_deref() == Some(path) {
            self.compare_with_disk();
            if let Some(Conflict::Changed(..) | Conflict::Unreadable(_)) = self.conflict {
                self.main
                    .say("Not saved: first answer the question above.".to_owned());
                return false;
            }
        }
        self.write_to(path, encoding)
    }

    /// Keeps the line ends that the text came with.
    fn write_to(&mut self, path: &Path, encoding: Encoding) -> bool {
        let Some(buffer) = &mut self.main.buffer else {
            return false;
        };
        let format = match encoding {
            Encoding::Own => buffer.format.clone(),
            Encoding::Utf8 => buffer.format.as_utf8(),
        };
        self.encoding_trouble = None;
        let bytes = match format.encode(buffer.text()) {
            Ok(bytes) => bytes,
            Err(cause) => {
                let path = path.to_owned();
                self.encoding_trouble = Some(EncodingTrouble { cause, path });
                return false;
            }
        };
        if let Err(error) = files::write(path, &bytes) {
            let notice = Notice::problem(format!("not saved: {error}"));
            self.main.notices.push(notice);
            return false;
        }
        buffer.saved_text = buffer.text().to_owned();
        buffer.format = format;
        self.written = Some(bytes);
        self.agree();
        self.set_path(path, Stamp::of(path));
        self.main.say(format!("Saved {}.", path.display()));
        true
    }
}
