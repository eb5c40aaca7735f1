//! A file of program text, and what its build said about it.

use crate::machines::Dialect;
use crate::source::{Colour, Report, TextFormat, render};
use std::path::PathBuf;

#[derive(Debug)]
pub struct SourceFile {
    pub path: PathBuf,
    pub dialect: Dialect,
    pub text: String,
    /// How the file stored the text, so that an editor can save it the same way.
    pub format: TextFormat,
    pub report: Report,
}

impl SourceFile {
    /// The errors and warnings, each under its line of the text. Empty if there are none.
    pub fn render_report(&self, colour: Colour) -> String {
        let name = self.path.display().to_string();
        render(&name, &self.text, &self.report, colour)
    }
}
