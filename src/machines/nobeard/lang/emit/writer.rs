//! Writes assembly, keeping count of addresses and of the source line that each came from.

use crate::machine::{Address, LineRange};
use crate::machines::nobeard::isa::Opcode;
use crate::source::{LineIndex, LineNumber, Span};
use std::fmt::{Display, Write};

/// A source line is cut to this many characters in its comment.
const LONGEST_COMMENT: usize = 120;
const COMMENT_COLUMN: usize = 20;

pub struct Writer<'a> {
    source: &'a str,
    index: LineIndex,
    pub text: String,
    pub address: Address,
    pub lines: Vec<LineRange>,
    /// The line that ran last, if that is the same on every way here.
    pub arriving_from: Option<LineNumber>,
    labels_made: usize,
}

impl<'a> Writer<'a> {
    pub fn new(source: &'a str) -> Self {
        let (index, text, lines) = (LineIndex::new(source), String::new(), Vec::new());
        Self {
            source,
            index,
            text,
            address: 0,
            lines,
            arriving_from: None,
            labels_made: 0,
        }
    }

    /// Starts a statement, which is a stop unless its line is already being visited.
    pub fn begin_statement(&mut self, span: Span) {
        let line = self.index.line_of(span.start);
        let is_stop = self.arriving_from.replace(line) != Some(line);
        self.begin(line, is_stop);
    }

    /// Starts the prologue or the epilogue.
    pub fn begin_housekeeping(&mut self, span: Span) {
        self.begin(self.index.line_of(span.start), false);
    }

    fn begin(&mut self, line: LineNumber, is_stop: bool) {
        if self.lines.last().is_none_or(|last| last.line != line) {
            let quoted = self.source[self.index.span_of(line).range()]
                .trim()
                .chars()
                .take(LONGEST_COMMENT);
            self.line(format_args!("\n# {line}: {}", quoted.collect::<String>()));
        }
        self.lines.push(LineRange {
            addresses: self.address..self.address,
            line,
            is_stop,
        });
    }

    pub fn plain(&mut self, opcode: Opcode) {
        self.instruction(opcode, "");
    }

    pub fn with(&mut self, opcode: Opcode, operand: impl Into<u32>) {
        self.instruction(opcode, format_args!(" {}", operand.into()));
    }

    /// An instruction on a place in the unit's frame, which a comment calls `name`.
    pub fn in_frame(&mut self, opcode: Opcode, offset: u32, name: &str) {
        let width = COMMENT_COLUMN - "     0 ".len() - opcode.mnemonic().len();
        self.instruction(opcode, format_args!(" 0 {offset:<width$}# {name}"));
    }

    pub fn jump(&mut self, opcode: Opcode, label: &str) {
        self.instruction(opcode, format_args!(" .{label}"));
    }

    /// Labels for one construct, such as `else3` and `end3`.
    pub fn labels<const COUNT: usize>(&mut self, stems: [&str; COUNT]) -> [String; COUNT] {
        self.labels_made += 1;
        stems.map(|stem| format!("{stem}{}", self.labels_made))
    }

    pub fn place(&mut self, label: &str) {
        self.line(format_args!(".{label}"));
    }

    fn instruction(&mut self, opcode: Opcode, operands: impl Display) {
        self.line(format_args!("    {}{operands}", opcode.mnemonic()));
        self.address += opcode.length() as Address;
        if let Some(range) = self.lines.last_mut() {
            range.addresses.end = self.address;
        }
    }

    pub fn line(&mut self, line: impl Display) {
        writeln!(self.text, "{line}").expect("a String takes every write");
    }
}
