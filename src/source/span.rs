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
    /// The offset at which each line starts, in rising order.
    starts: Vec<usize>,
    /// The length of the whole text.
    length: usize,
}

impl LineIndex {
    pub fn new(text: &str) -> Self {
        let mut starts = vec![0];
        for (line_end, _) in text.match_indices('\n') {
            starts.push(line_end + 1);
        }
        Self {
            starts,
            length: text.len(),
        }
    }

    /// A line's number is how many lines have started by then, which a binary search counts.
    pub fn line_of(&self, offset: usize) -> LineNumber {
        self.starts.partition_point(|&start| start <= offset) as LineNumber
    }

    /// The bytes of a line, without its line end. A line that the text lacks is empty, at its end.
    pub fn span_of(&self, line: LineNumber) -> Span {
        if line == 0 || line > self.line_count() {
            return Span::new(self.length, self.length);
        }
        let index = line as usize - 1;
        let end = match self.starts.get(index + 1) {
            Some(next_start) => next_start - 1,
            None => self.length,
        };
        Span::new(self.starts[index], end)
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
        for (offset, line) in [(0, 1), (2, 1), (3, 2), (4, 3), (6, 3)] {
            assert_eq!(index.line_of(offset), line, "offset {offset}");
        }
        for (line, bytes) in [(0, 6..6), (1, 0..2), (2, 3..3), (3, 4..6), (4, 6..6)] {
            assert_eq!(index.span_of(line).range(), bytes, "line {line}");
        }
    }
}
