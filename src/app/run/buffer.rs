//! A source text being edited, and what the last build said about it.
//!
//! Three other texts are kept beside the one in the editor, and comparing it with each answers a
//! question: is it saved, is it what runs, and has it been checked for errors?

use super::LineMap;
use crate::machine::Program;
use crate::machines::Dialect;
use crate::open::SourceFile;
use crate::source::{Report, TextFormat};

pub struct Buffer {
    pub dialect: Dialect,
    pub format: TextFormat,
    text: String,
    /// What the file holds, or the text as it came if there is no file.
    pub saved_text: String,
    /// The text that the session's program was built from, if any has built.
    loaded_text: Option<String>,
    /// The text that `report` is about.
    checked_text: String,
    report: Report,
}

impl Buffer {
    /// A text that has been neither checked nor loaded.
    pub fn new(dialect: Dialect, text: String, format: TextFormat) -> Self {
        Self {
            dialect,
            format,
            saved_text: text.clone(),
            text,
            loaded_text: None,
            checked_text: String::new(),
            report: Report::default(),
        }
    }

    /// A file that was checked as it was opened.
    pub fn of_file(file: SourceFile) -> Self {
        let mut buffer = Self::new(file.dialect, file.text, file.format);
        buffer.checked_text = buffer.text.clone();
        buffer.report = file.report;
        buffer
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn is_unsaved(&self) -> bool {
        self.text != self.saved_text
    }

    /// Whether the session runs this very text.
    pub fn is_loaded(&self) -> bool {
        self.loaded_text.as_ref() == Some(&self.text)
    }

    pub fn mark_loaded(&mut self) {
        self.loaded_text = Some(self.text.clone());
    }

    pub fn is_checked(&self) -> bool {
        self.checked_text == self.text
    }

    /// The errors and warnings of the latest check.
    pub const fn report(&self) -> &Report {
        &self.report
    }

    /// The text that the report's places refer to. The user may have typed on since.
    pub fn checked_text(&self) -> &str {
        &self.checked_text
    }

    /// Builds the text, which is in the file `name`, and keeps the report. `None` if it has errors.
    pub fn check(&mut self, name: &str) -> Option<Program> {
        self.report = Report::default();
        self.checked_text = self.text.clone();
        self.dialect.build(name, &self.text, &mut self.report)
    }

    /// Takes the report of a build of `text` that was made elsewhere, unless the text has moved on.
    pub fn accept_report(&mut self, text: String, report: Report) {
        if text == self.text {
            self.checked_text = text;
            self.report = report;
        }
    }

    /// Gives where each old line is now.
    pub fn replace_text(&mut self, text: String) -> LineMap {
        let lines = LineMap::between(&self.text, &text);
        self.text = text;
        lines
    }
}
