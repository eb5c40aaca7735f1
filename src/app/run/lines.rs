//! Where the lines of a text have gone after an edit, so that breakpoints can follow them.
//!
//! A diff cuts the two texts into stretches of lines that are the same, removed, added or replaced.
//! An old line keeps its place within its stretch. One that is gone maps to the line that took its
//! place.

use crate::source::LineNumber;
use similar::{Algorithm, capture_diff_slices_deadline};
use std::time::{Duration, Instant};

/// After this long, the diff settles for a rougher answer.
const LONGEST_DIFF: Duration = Duration::from_millis(100);

pub struct LineMap {
    /// For each old line in order, its new number.
    new_lines: Vec<LineNumber>,
}

impl LineMap {
    pub fn between(old_text: &str, new_text: &str) -> Self {
        let old = trimmed_lines(old_text);
        let new = trimmed_lines(new_text);
        let deadline = Instant::now() + LONGEST_DIFF;
        let mut new_lines = Vec::with_capacity(old.len());
        for stretch in capture_diff_slices_deadline(Algorithm::Myers, &old, &new, Some(deadline)) {
            let new_range = stretch.new_range();
            let last_offset = new_range.len().saturating_sub(1);
            for offset in 0..stretch.old_range().len() {
                let index = new_range.start + offset.min(last_offset);
                let line = (index + 1).min(new.len());
                new_lines.push(line as LineNumber);
            }
        }
        Self { new_lines }
    }

    /// A line that the old text did not have stays where it is.
    pub fn moved(&self, line: LineNumber) -> LineNumber {
        let Some(index) = line.checked_sub(1) else {
            return line;
        };
        self.new_lines.get(index as usize).copied().unwrap_or(line)
    }
}

/// A line is the same line however it is indented.
fn trimmed_lines(text: &str) -> Vec<&str> {
    text.split('\n').map(str::trim).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn new_lines(old: &str, new: &str) -> Vec<LineNumber> {
        LineMap::between(old, new).new_lines
    }

    #[test]
    fn lines_follow_their_text() {
        assert_eq!(new_lines("a\nb\nc", "new\na\n  b\nnew\nc"), [2, 3, 5]);
        assert_eq!(new_lines("a\nb\nc", "a\nc"), [1, 2, 2]);
        assert_eq!(new_lines("a\nb\nc", "a\nb changed\nc"), [1, 2, 3]);
        assert_eq!(new_lines("a\n  b", "a\n  \n  b"), [1, 3]);
        assert_eq!(new_lines("a\nb\nc", ""), [1, 1, 1]);
    }
}
