//! Keeps a document and its file in step, without losing the changes of either.
//!
//! There are three texts: the buffer's, the file's, and the one that they last agreed on. If only
//! the file has moved on from that, it is reloaded. If both have, the user is asked.

use super::conflict::ReloadError;
use super::{Conflict, Document};
use crate::app::notice::Notice;
use crate::app::run::LineMap;
use crate::app::storage::{Stamp, WatchedFile};
use crate::files;
use crate::open::{OpenError, Origin, adopt_neighbours, open_program};
use crate::source::{Decoded, TextFormat, decode};
use std::path::Path;

impl Document {
    pub fn watched_files(&self) -> &[WatchedFile] {
        &self.watched
    }

    /// Reloads the file if it has changed, or raises a [`Conflict`] if that would lose edits.
    pub fn follow_disk(&mut self) {
        let Some(path) = self.path.clone() else {
            return;
        };
        if !self.watched.iter().any(WatchedFile::has_changed) {
            return;
        }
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
        let bytes = match files::read(path) {
            Ok(bytes) => bytes,
            Err(error) if error.is_not_found() => {
                self.conflict = Some(Conflict::Removed);
                return Ok(());
            }
            Err(error) => return Err(error.into()),
        };
        let Decoded { text, format } = decode(&bytes).map_err(|cause| ReloadError::NotText {
            name: self.name().to_owned(),
            cause,
        })?;
        let Some(buffer) = &mut self.main.buffer else {
            return Ok(());
        };
        self.conflict = None;
        let has_nothing_new = text == buffer.saved_text || text == buffer.text();
        if has_nothing_new {
            buffer.saved_text = text;
            buffer.format = format;
        } else if buffer.is_unsaved() {
            self.conflict = Some(Conflict::Changed(text, format));
        } else {
            self.take_disk_version(text, format);
        }
        Ok(())
    }

    fn reread_program(&mut self, path: &Path) -> Result<(), ReloadError> {
        let model = self.main.session.program().model;
        let mut program = match open_program(Origin::Disk(path), Some(model)) {
            Ok(opened) => opened.program,
            // A build tool often removes its output before writing it again.
            Err(OpenError::Unreadable(error)) if error.is_not_found() => return Ok(()),
            Err(error) => return Err(ReloadError::Program(error)),
        };
        adopt_neighbours(&mut program, path);
        let session = &mut self.main.session;
        if let Some(old) = session.program().debug.listing()
            && let Some(new) = program.debug.listing()
        {
            let lines = LineMap::between(&old.text, &new.text);
            session.move_breakpoint_lines(|line| lines.moved(line));
        }
        self.main.load(program);
        self.conflict = None;
        self.say_reloaded();
        Ok(())
    }

    /// Gives up the buffer's edits for what the file holds.
    pub fn take_conflicting_version(&mut self) {
        if let Some(Conflict::Changed(text, format)) = self.conflict.take() {
            self.take_disk_version(text, format);
        }
    }

    fn take_disk_version(&mut self, text: String, format: TextFormat) {
        self.main.edit(text.clone());
        if let Some(buffer) = &mut self.main.buffer {
            buffer.saved_text = text;
            buffer.format = format;
        }
        self.conflict = None;
        if self.main.build() {
            self.say_reloaded();
        }
    }

    /// Keeps the buffer's edits. The next save then replaces the file without asking again.
    pub fn keep_own_version(&mut self) {
        if let Some(Conflict::Changed(disk_text, _)) = self.conflict.take()
            && let Some(buffer) = &mut self.main.buffer
        {
            buffer.saved_text = disk_text;
        }
    }

    /// Changes the encoding, for a text that the file's own encoding cannot hold.
    pub fn turn_to_utf8(&mut self) {
        self.conflict = None;
        if let Some(buffer) = &mut self.main.buffer {
            buffer.format = buffer.format.as_utf8();
        }
    }

    fn say_reloaded(&mut self) {
        let text = format!("Reloaded {}, which changed on disk.", self.name());
        self.main.say(text);
    }

    /// Writes the source in the encoding and with the line ends that it came with. Answers whether
    /// it did; if not, a conflict or a notice says why.
    pub fn save_to(&mut self, path: &Path) -> bool {
        if self.path.as_deref() == Some(path) {
            // The watcher may not have seen the latest outside change yet.
            self.follow_disk();
            if let Some(Conflict::Changed(..)) = self.conflict {
                return false;
            }
        }
        let Some(buffer) = &mut self.main.buffer else {
            return false;
        };
        let bytes = match buffer.format.encode(buffer.text()) {
            Ok(bytes) => bytes,
            Err(cause) => {
                self.conflict = Some(Conflict::Unencodable(cause));
                return false;
            }
        };
        if let Err(error) = files::write(path, &bytes) {
            let notice = Notice::problem(format!("not saved: {error}"));
            self.main.notices.push(notice);
            return false;
        }
        buffer.saved_text = buffer.text().to_owned();
        self.conflict = None;
        self.set_path(path, Stamp::of(path));
        self.main.say(format!("Saved {}.", path.display()));
        true
    }
}
