//! Finds the marks among the comments of an assembly.

use crate::machine::Listing;
use crate::source::{Lexer, LineIndex, LineNumber, Syntax, TokenKind};
use std::collections::BTreeMap;

/// The line of the instructions before the first mark. Real lines count from 1.
pub const NO_LINE: LineNumber = 0;

pub struct Marks {
    /// For each instruction that has a mark, the source line that starts there.
    lines: BTreeMap<usize, LineNumber>,
}

impl Marks {
    /// `read_mark` is given each comment whole, and gives the line that it names if it is a mark.
    pub fn find(
        assembly: &Listing,
        syntax: &'static Syntax,
        read_mark: fn(&str) -> Option<LineNumber>,
    ) -> Self {
        let assembly_lines = LineIndex::new(&assembly.text);
        let instructions = assembly.ranges();
        let mut lines = BTreeMap::new();
        for token in Lexer::new(syntax, &assembly.text) {
            if token.kind != TokenKind::Comment {
                continue;
            }
            let Some(source_line) = read_mark(token.text) else {
                continue;
            };
            // A mark is for the first instruction on its own line, or else for the next one.
            let here = assembly_lines.line_of(token.span.start);
            let index = instructions.partition_point(|instruction| instruction.line < here);
            if source_line != NO_LINE && index < instructions.len() {
                lines.insert(index, source_line);
            }
        }
        Self { lines }
    }

    pub fn is_empty(&self) -> bool {
        self.lines.is_empty()
    }

    pub fn is_on(&self, instruction: usize) -> bool {
        self.lines.contains_key(&instruction)
    }

    /// The line that each mark names.
    pub fn named_lines(&self) -> impl Iterator<Item = LineNumber> {
        self.lines.values().copied()
    }

    /// The line of each instruction: that of the last mark so far.
    pub fn line_of_each(&self, instruction_count: usize) -> Vec<LineNumber> {
        let mut lines = Vec::with_capacity(instruction_count);
        let mut line = NO_LINE;
        for index in 0..instruction_count {
            if let Some(&marked) = self.lines.get(&index) {
                line = marked;
            }
            lines.push(line);
        }
        lines
    }
}
