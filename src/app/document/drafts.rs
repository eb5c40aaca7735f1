//! A document's unsaved work as a draft for a recovery copy, and back.

use super::{Document, Face};
use crate::app::run::Buffer;
use crate::app::storage::{Draft, Stamp};
use crate::debug::{Site, Trigger};
use crate::machines::Dialect;
use crate::source::LineNumber;
use std::path::Path;

impl Document {
    /// `None` if there is nothing unsaved.
    pub fn draft(&self) -> Option<Draft> {
        if !self.is_unsaved() {
            return None;
        }
        let buffer = self.main.buffer.as_ref()?;
        // A draft is text, so a path that is not Unicode is left out.
        let path = self.path.as_deref().and_then(Path::to_str);
        Some(Draft {
            name: self.name().to_owned(),
            path: path.map(str::to_owned),
            language: buffer.dialect.id(),
            format: buffer.format.clone(),
            breakpoints: self.breakpoint_lines(),
            text: buffer.text().to_owned(),
            saved_text: buffer.saved_text.clone(),
        })
    }

    fn breakpoint_lines(&self) -> Vec<LineNumber> {
        let mut lines = Vec::new();
        for breakpoint in self.main.session.breakpoints().iter() {
            if let Trigger::Reach(Site::Line(line)) = breakpoint.trigger {
                lines.push(line);
            }
        }
        lines
    }

    /// `None` if the draft is in a language that this version does not have.
    pub fn of_draft(draft: &Draft) -> Option<Self> {
        let dialect = Dialect::with_id(&draft.language)?;
        let mut buffer = Buffer::new(dialect, draft.text.clone(), draft.format.clone());
        buffer.saved_text = draft.saved_text.clone();
        let mut document = Self::of_new_text(draft.name.clone(), buffer);

        // Even a game comes back to be edited, not played.
        document.main.session.interrupt();
        document.face = Face::Debug;
        for &line in &draft.breakpoints {
            document.main.toggle_line_breakpoint(line);
        }
        // Until its file proves otherwise, nothing else has this text.
        document.is_last_copy = true;
        if let Some(path) = &draft.path {
            document.set_path(Path::new(path), Stamp::Absent);
            document.compare_with_disk();
        }
        Some(document)
    }
}
