//! Keeps a document and its file in step, without losing the changes of either.

use super::Document;
use crate::app::notice::Notice;
use crate::app::storage::Stamp;
use crate::files;
use crate::machines;
use crate::source::{TextFormat, decode};
use std::path::{Path, PathBuf};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Conflict {
    /// The file now holds this, and the buffer has edits of its own.
    Changed(String, TextFormat),
    Removed,
    /// What is there now cannot be loaded, perhaps because it is still being written.
    Unreadable(String),
    /// The text has a character that the file's encoding lacks.
    Unencodable(String),
}

impl Document {
    pub fn watched_files(&self) -> impl Iterator<Item = (PathBuf, Stamp)> {
        self.stamps.iter().cloned()
    }

    /// Reloads the file if it has changed, or raises a [`Conflict`] if that would lose edits.
    pub fn follow_disk(&mut self) {
        let has_changed = self
            .stamps
            .iter()
            .any(|(path, stamp)| Stamp::of(path) != *stamp);
        let Some(path) = self.path.clone().filter(|_| has_changed) else {
            return;
        };
        let stamp = Stamp::of(&path);
        if let Err(cause) = if self.buffer.is_some() {
            self.reread_text(&path)
        } else {
            self.reread_program(&path)
        } {
            self.conflict = Some(Conflict::Unreadable(cause));
        }
        self.set_path(&path, stamp);
    }

    fn reread_text(&mut self, path: &Path) -> Result<(), String> {
        let (text, format) = match files::read(path) {
            Ok(bytes) => {
                decode(&bytes).map_err(|cause| format!("cannot reload {}: {cause}", self.name))?
            }
            Err(error) if error.is_not_found() => {
                self.conflict = Some(Conflict::Removed);
                return Ok(());
            }
            Err(error) => return Err(error.to_string()),
        };
        let Some(buffer) = &mut self.buffer else {
            return Ok(());
        };
        self.conflict = None;
        if text == buffer.saved_text || text == buffer.text() {
            (buffer.saved_text, buffer.format) = (text, format);
        } else if buffer.is_unsaved() {
            self.conflict = Some(Conflict::Changed(text, format));
        } else {
            self.take_disk_version(text, format);
        }
        Ok(())
    }

    fn reread_program(&mut self, path: &Path) -> Result<(), String> {
        let mut program = match machines::open(path, Some(self.session.program().model)) {
            Ok(opened) => opened.program,
            // A build tool often removes its output before writing it again.
            Err(machines::OpenError::Unreadable(error)) if error.is_not_found() => return Ok(()),
            Err(error) => return Err(error.summary()),
        };
        machines::adopt_neighbours(&mut program, path);
        if let (Some(old), Some(new)) = (
            self.session.program().debug.listing(),
            program.debug.listing(),
        ) {
            self.session
                .breakpoints
                .move_lines(super::buffer::line_mover(&old.text, &new.text));
        }
        self.load(program);
        self.conflict = None;
        self.notices.push(Notice::Done(format!(
            "Reloaded {}, which changed on disk.",
            self.name
        )));
        Ok(())
    }

    pub fn take_disk_version(&mut self, text: String, format: TextFormat) {
        self.edit(text.clone());
        if let Some(buffer) = &mut self.buffer {
            (buffer.saved_text, buffer.format) = (text, format);
        }
        self.conflict = None;
        if self.build() {
            self.notices.push(Notice::Done(format!(
                "Reloaded {}, which changed on disk.",
                self.name
            )));
        }
    }

    pub fn keep_own_version(&mut self) {
        if let (Some(Conflict::Changed(text, _)), Some(buffer)) =
            (self.conflict.take(), &mut self.buffer)
        {
            buffer.saved_text = text;
        }
    }

    /// Writes the source in the encoding and with the line ends that it came with. Answers whether it did.
    pub fn save_to(&mut self, path: &Path) -> bool {
        if self.path.as_deref() == Some(path) {
            self.follow_disk();
            if let Some(Conflict::Changed(..)) = self.conflict {
                return false;
            }
        }
        let Some(buffer) = &mut self.buffer else {
            return false;
        };
        let bytes = match buffer.format.encode(buffer.text()) {
            Ok(bytes) => bytes,
            Err(cause) => {
                self.conflict = Some(Conflict::Unencodable(cause.to_string()));
                return false;
            }
        };
        if let Err(error) = files::write(path, &bytes) {
            self.notices
                .push(Notice::problem(format!("not saved: {error}")));
            return false;
        }
        buffer.saved_text = buffer.text().to_owned();
        self.conflict = None;
        self.set_path(path, Stamp::of(path));
        self.notices
            .push(Notice::Done(format!("Saved {}.", path.display())));
        true
    }
}
