//! Where the lines of a text have gone after an edit, so that breakpoints can follow them.
//!
//! A diff cuts the two texts into stretches of lines that are the same, removed, added or replaced.
//! An old line keeps its place within its stretch. One that is gone maps to the line that took its
//! place.
//!
//! A key changes one line of thousands, so the lines that both texts start and end with are set
//! aside first, and only those in between are compared.

use crate::source::LineNumber;
use similar::{Algorithm, capture_diff_slices_deadline};
use std::time::{Duration, Instant};

/// After this long, the diff settles for a rougher answer.
const LONGEST_DIFF: Duration = Duration::from_millis(100);
/// Comparing this many bytes at a time is much faster than one by one. The diff does the rest.
const BLOCK: usize = 128;

pub struct LineMap {
    /// How many lines at the start stay where they are.
    unmoved: usize,
    /// For each old line after those, its new number, as far as the texts differ.
    new_lines: Vec<usize>,
    old_count: usize,
    new_count: usize,
}

impl LineMap {
    pub fn between(old_text: &str, new_text: &str) -> Self {
        let start = length_of_same_first_lines(old_text, new_text);
        let end = length_of_same_last_lines(&old_text[start..], &new_text[start..]);
        let old = trimmed_lines(&old_text[start..old_text.len() - end]);
        let new = trimmed_lines(&new_text[start..new_text.len() - end]);
        let unmoved = count_line_ends(&old_text[..start]);
        let unchanged = unmoved + count_line_ends(&old_text[old_text.len() - end..]);

        let deadline = Instant::now() + LONGEST_DIFF;
        let mut new_lines = Vec::with_capacity(old.len());
        for stretch in capture_diff_slices_deadline(Algorithm::Myers, &old, &new, Some(deadline)) {
            let new_range = stretch.new_range();
            let last_offset = new_range.len().saturating_sub(1);
            for offset in 0..stretch.old_range().len() {
                let index = new_range.start + offset.min(last_offset);
                new_lines.push(unmoved + index + 1);
            }
        }
        Self {
            unmoved,
            new_lines,
            old_count: unchanged + old.len(),
            new_count: unchanged + new.len(),
        }
    }

    /// A line that the old text did not have stays where it is.
    pub fn moved(&self, line: LineNumber) -> LineNumber {
        let old_line = line as usize;
        if old_line <= self.unmoved || old_line > self.old_count {
            return line;
        }
        let new_line = match self.new_lines.get(old_line - self.unmoved - 1) {
            Some(&new_line) => new_line.min(self.new_count),
            None => old_line + self.new_count - self.old_count,
        };
        new_line as LineNumber
    }
}

/// In bytes, with the line end that follows them.
fn length_of_same_first_lines(old: &str, new: &str) -> usize {
    let same = length_of_same(old.as_bytes().chunks(BLOCK), new.as_bytes().chunks(BLOCK));
    let same_start = &old[..old.floor_char_boundary(same)];
    same_start.rfind('\n').map_or(0, |line_end| line_end + 1)
}

/// In bytes, with the line end before them.
fn length_of_same_last_lines(old: &str, new: &str) -> usize {
    let same = length_of_same(old.as_bytes().rchunks(BLOCK), new.as_bytes().rchunks(BLOCK));
    let same_end = &old[old.ceil_char_boundary(old.len() - same)..];
    match same_end.find('\n') {
        Some(line_end) => same_end.len() - line_end,
        None => 0,
    }
}

/// The bytes of the blocks before the first two that differ.
fn length_of_same<'a, Blocks: Iterator<Item = &'a [u8]>>(old: Blocks, new: Blocks) -> usize {
    let same = old.zip(new).take_while(|(one, other)| one == other);
    same.map(|(block, _)| block.len()).sum()
}

fn count_line_ends(text: &str) -> usize {
    text.matches('\n').count()
}

/// A line is the same line however it is indented.
fn trimmed_lines(text: &str) -> Vec<&str> {
    text.split('\n').map(str::trim).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn new_lines(old: &str, new: &str) -> Vec<LineNumber> {
        let map = LineMap::between(old, new);
        let count = old.split('\n').count() as LineNumber;
        (1..=count).map(|line| map.moved(line)).collect()
    }

    #[test]
    fn lines_follow_their_text() {
        assert_eq!(new_lines("a\nb\nc", "new\na\n  b\nnew\nc"), [2, 3, 5]);
        assert_eq!(new_lines("a\nb\nc", "a\nc"), [1, 2, 2]);
        assert_eq!(new_lines("a\nb\nc", "a\nb changed\nc"), [1, 2, 3]);
        assert_eq!(new_lines("a\n  b", "a\n  \n  b"), [1, 3]);
        assert_eq!(new_lines("a\nb\nc", ""), [1, 1, 1]);
        assert_eq!(new_lines("a\né\nc\nd", "a\nnew\né\nc\nd"), [1, 3, 4, 5]);
        assert_eq!(new_lines("a\nb\nc\nd", "a\nd"), [1, 2, 2, 2]);
        assert_eq!(new_lines("a\nb", "a\nb"), [1, 2]);
    }

    #[test]
    fn lines_far_from_an_edit_follow_it_too() {
        let lines: Vec<String> = (1..=100).map(|line| format!("é {line}")).collect();
        let whole = lines.join("\n");
        for gone in 1..100 {
            let mut fewer = lines.clone();
            fewer.remove(gone as usize - 1);
            let fewer = fewer.join("\n");
            let closed_up: Vec<LineNumber> = (1..=gone).chain(gone..100).collect();
            assert_eq!(new_lines(&whole, &fewer), closed_up);
            let spread: Vec<LineNumber> = (1..gone).chain(gone + 1..=100).collect();
            assert_eq!(new_lines(&fewer, &whole), spread);
        }
    }
}
