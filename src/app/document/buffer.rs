//! A source text being edited, and what the last build said about it.

use crate::machine::Program;
use crate::machines::Dialect;
use crate::source::{LineNumber, Report, TextFormat};

pub struct Buffer {
    pub dialect: Dialect,
    pub format: TextFormat,
    text: String,
    /// What the file holds, or the text as it came if there is no file.
    pub saved_text: String,
    /// The text that the session's program was built from.
    pub loaded_text: Option<String>,
    /// The text that `report` is about.
    checked_text: String,
    report: Report,
}

impl Buffer {
    pub fn new(dialect: Dialect, text: String, format: TextFormat) -> Self {
        let (saved_text, checked_text) = (text.clone(), String::new());
        Self {
            dialect,
            format,
            text,
            saved_text,
            loaded_text: None,
            checked_text,
            report: Report::default(),
        }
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

    pub fn is_checked(&self) -> bool {
        self.checked_text == self.text
    }

    /// The latest report, with the text that it is about.
    pub fn report(&self) -> (&Report, &str) {
        (&self.report, &self.checked_text)
    }

    pub fn build(&mut self, name: &str) -> Option<Program> {
        self.report = Report::default();
        self.checked_text.clone_from(&self.text);
        self.dialect.build(name, &self.text, &mut self.report)
    }

    /// Gives where each old line is now.
    pub fn replace_text(&mut self, text: String) -> impl Fn(LineNumber) -> LineNumber + use<> {
        let old = std::mem::replace(&mut self.text, text);
        line_mover(&old, &self.text)
    }
}

pub fn line_mover(old: &str, new: &str) -> impl Fn(LineNumber) -> LineNumber + use<> {
    let lines = line_map(old, new);
    move |line| {
        lines
            .get((line as usize).wrapping_sub(1))
            .copied()
            .unwrap_or(line)
    }
}

/// For each line of `old`, its number in `new`. A line that is gone maps to the one that took its place.
fn line_map(old: &str, new: &str) -> Vec<LineNumber> {
    let [old, new] = [old, new].map(|text| text.split('\n').map(str::trim).collect::<Vec<_>>());
    let deadline = std::time::Instant::now() + std::time::Duration::from_millis(100);
    let mut lines = Vec::with_capacity(old.len());
    for operation in
        similar::capture_diff_slices_deadline(similar::Algorithm::Myers, &old, &new, Some(deadline))
    {
        let (gone, come) = (operation.old_range(), operation.new_range());
        let last = come.end.saturating_sub(1).max(come.start);
        lines.extend(
            (0..gone.len())
                .map(|offset| ((come.start + offset).min(last) + 1).min(new.len()) as LineNumber),
        );
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_follow_their_text() {
        assert_eq!(line_map("a\nb\nc", "new\na\n  b\nnew\nc"), [2, 3, 5]);
        assert_eq!(line_map("a\nb\nc", "a\nc"), [1, 2, 2]);
        assert_eq!(line_map("a\nb\nc", "a\nb changed\nc"), [1, 2, 3]);
        assert_eq!(line_map("a\n  b", "a\n  \n  b"), [1, 3]);
        assert_eq!(line_map("a\nb\nc", ""), [1, 1, 1]);
    }
}
