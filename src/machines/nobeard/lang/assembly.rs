//! Writes assembly, keeping count of addresses and of the source line that each came from.

use crate::machine::{Address, LineRange};
use crate::machines::nobeard::isa::Opcode;
use crate::source::{LineIndex, LineNumber, Span};
use std::fmt::{self, Display, Write};

/// A source line is cut to this many characters in its comment.
const LONGEST_COMMENT: usize = 120;
const COMMENT_COLUMN: usize = 20;
const INDENT: &str = "    ";
/// The first operand of an instruction on a frame: follow no links, and stay in the unit's own.
const OWN_FRAME: &str = " 0 ";

/// The labels of one construct share a number, as in `.else3` and `.end3`.
#[derive(Clone, Copy)]
pub struct LabelGroup {
    number: usize,
}

impl LabelGroup {
    pub fn label(self, stem: &'static str) -> Label {
        Label {
            stem,
            number: self.number,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Label {
    stem: &'static str,
    number: usize,
}

impl Display for Label {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, ".{}{}", self.stem, self.number)
    }
}

/// Its methods pass `format_args!`, which is like `format!` but makes no `String` on the way.
pub struct Writer<'a> {
    source: &'a str,
    source_lines: LineIndex,
    pub text: String,
    /// The address of the next instruction.
    pub address: Address,
    /// The last of these grows with each instruction.
    pub lines: Vec<LineRange>,
    /// The line that ran last, if that is the same on every way here.
    pub arriving_from: Option<LineNumber>,
    label_groups_made: usize,
}

impl<'a> Writer<'a> {
    /// `address` is where its first instruction will be.
    pub fn new(source: &'a str, address: Address) -> Self {
        Self {
            source,
            source_lines: LineIndex::new(source),
            text: String::new(),
            address,
            lines: Vec::new(),
            arriving_from: None,
            label_groups_made: 0,
        }
    }

    /// Starts a statement. The debugger stops there, unless its line is already being visited.
    pub fn begin_statement(&mut self, span: Span) {
        let line = self.source_lines.line_of(span.start);
        self.quote_if_new(line);
        self.lines.push(LineRange {
            addresses: self.address..self.address,
            line,
            is_stop: self.arriving_from != Some(line),
        });
        self.arriving_from = Some(line);
    }

    /// Starts the prologue or the epilogue, where the debugger does not stop.
    pub fn begin_housekeeping(&mut self, span: Span) {
        let line = self.source_lines.line_of(span.start);
        self.quote_if_new(line);
        self.lines.push(LineRange {
            addresses: self.address..self.address,
            line,
            is_stop: false,
        });
    }

    /// Shows a line of the source in a comment, unless the code just above came from it too.
    fn quote_if_new(&mut self, line: LineNumber) {
        if self.lines.last().is_some_and(|last| last.line == line) {
            return;
        }
        let span = self.source_lines.span_of(line);
        let whole = self.source[span.range()].trim();
        let quoted: String = whole.chars().take(LONGEST_COMMENT).collect();
        self.line(format_args!("\n# {line}: {quoted}"));
    }

    /// An instruction with no operand.
    pub fn plain(&mut self, opcode: Opcode) {
        self.instruction(opcode, "");
    }

    /// An instruction with one number.
    pub fn with(&mut self, opcode: Opcode, operand: impl Into<u32>) {
        self.instruction(opcode, format_args!(" {}", operand.into()));
    }

    /// The instruction that pushes `value`.
    pub fn literal(&mut self, value: u32) {
        self.with(Opcode::Lit, value);
    }

    /// An instruction on a place in the unit's frame, which a comment calls `name`.
    pub fn in_frame(&mut self, opcode: Opcode, offset: u32, name: &str) {
        let columns_used = INDENT.len() + opcode.mnemonic().len() + OWN_FRAME.len();
        let width = COMMENT_COLUMN - columns_used;
        self.instruction(opcode, format_args!("{OWN_FRAME}{offset:<width$}# {name}"));
    }

    pub fn jump(&mut self, opcode: Opcode, target: Label) {
        self.instruction(opcode, format_args!(" {target}"));
    }

    pub fn new_label_group(&mut self) -> LabelGroup {
        self.label_groups_made += 1;
        LabelGroup {
            number: self.label_groups_made,
        }
    }

    /// Makes `label` stand for the next instruction.
    pub fn place(&mut self, label: Label) {
        self.line(label);
    }

    fn instruction(&mut self, opcode: Opcode, operands: impl Display) {
        self.line(format_args!("{INDENT}{}{operands}", opcode.mnemonic()));
        self.address += opcode.length() as Address;
        if let Some(range) = self.lines.last_mut() {
            range.addresses.end = self.address;
        }
    }

    pub fn line(&mut self, line: impl Display) {
        writeln!(self.text, "{line}").expect("a String takes every write");
    }
}
