//! Places in a text.

use std::ops::Range;

/// A line of a text, counting from 1 as editors do.
pub type LineNumber = u32;

/// A range of bytes in a text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub const fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// The smallest span that covers both.
    pub fn to(self, other: Self) -> Self {
        Self::new(self.start.min(other.start), self.end.max(other.end))
    }

    /// The empty span just after this one, where something missing belongs.
    pub const fn after(self) -> Self {
        Self::new(self.end, self.end)
    }

    pub const fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

/// Turns byte offsets into lines and back.
#[derive(Clone, Debug)]
pub struct LineIndex {
    starts: Vec<usize>,
    length: usize,
}

impl LineIndex {
    pub fn new(text: &str) -> Self {
        let later_starts = text.match_indices('\n').map(|(at, _)| at + 1);
        Self {
            starts: std::iter::once(0).chain(later_starts).collect(),
            length: text.len(),
        }
    }

    pub fn line_of(&self, offset: usize) -> LineNumber {
        self.starts.partition_point(|&start| start <= offset) as LineNumber
    }

    /// The bytes of a line, without its line end. A line past the last is empty.
    pub fn span_of(&self, line: LineNumber) -> Span {
        let start = self.starts.get((line as usize).wrapping_sub(1));
        let end = self
            .starts
            .get(line as usize)
            .map_or(self.length, |next| next.saturating_sub(1));
        start.map_or(Span::new(self.length, self.length), |&start| {
            Span::new(start, end)
        })
    }

    pub fn line_count(&self) -> LineNumber {
        self.starts.len() as LineNumber
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn offsets_and_lines_agree() {
        let index = LineIndex::new("ab\n\ncd");
        assert_eq!(
            [0, 2, 3, 4, 6].map(|offset| index.line_of(offset)),
            [1, 1, 2, 3, 3]
        );
        assert_eq!(
            [0, 1, 2, 3, 4].map(|line| index.span_of(line).range()),
            [6..6, 0..2, 3..3, 4..6, 6..6]
        );
    }
}
