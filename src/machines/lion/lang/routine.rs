//! The code of one function: its instructions, its labels, and marks for the debugger.

use super::instruction::{Instruction, Label, Register, Sum, WIDTH};
use super::tree::{FunctionId, IndexingId, LocalId};
use crate::source::LineNumber;
use std::fmt;

pub struct Routine {
    pub function: FunctionId,
    pub entries: Vec<Entry>,
    /// What each label is for, in the order of their numbers.
    pub labels: Vec<LabelPurpose>,
    /// Where each local is kept. One in *dead code*, which control can never reach, has no slot.
    pub slots: Vec<Option<Slot>>,
    /// How far the prologue moves `$sp`.
    pub frame_words: u32,
}

impl Routine {
    pub fn instructions(&self) -> impl Iterator<Item = Instruction> {
        self.entries.iter().filter_map(Entry::instruction)
    }

    /// The function that each of its calls goes to.
    pub fn callees(&self) -> impl Iterator<Item = FunctionId> {
        self.instructions().filter_map(Instruction::callee)
    }

    pub fn words(&self) -> u32 {
        self.instructions().count() as u32 * WIDTH
    }
}

/// Only an instruction takes room. The others mark the place between two instructions.
#[derive(Clone, Copy)]
pub enum Entry {
    Instruction {
        instruction: Instruction,
        line: LineNumber,
        /// Whether the debugger stops here when it steps by lines.
        is_stop: bool,
    },
    Label(Label),
    /// The code that gives the variable its first value starts here.
    Declare(LocalId),
    /// From here on the variable is visible, and has its value.
    Open(LocalId),
    /// The variable's scope ends here.
    Close(LocalId),
    Index(IndexMark),
    /// The *prologue*, which makes the function's frame on the stack, ends here.
    Body,
    /// The *epilogue*, which takes the frame down and returns, starts here.
    Epilogue,
}

/// Where the two parts of an element's address are, just before they are added.
#[derive(Clone, Copy)]
pub struct IndexMark {
    pub indexing: IndexingId,
    pub start: Sum,
    pub distance: Sum,
}

impl Entry {
    pub fn instruction(&self) -> Option<Instruction> {
        match *self {
            Self::Instruction { instruction, .. } => Some(instruction),
            _ => None,
        }
    }
}

/// What a label's name will be made of, as in `end_if_12`.
#[derive(Clone, Copy)]
pub struct LabelPurpose {
    pub stem: &'static str,
    pub line: LineNumber,
}

/// Where a variable lives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Slot {
    Register(Register),
    /// This far from `$bp`.
    Frame(i32),
}

impl Slot {
    /// Whether it is a word of the caller's frame, as for each parameter after the fourth.
    pub fn is_passed_on_stack(self) -> bool {
        matches!(self, Self::Frame(offset) if offset > 0)
    }
}

impl fmt::Display for Slot {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Register(register) => register.fmt(formatter),
            Self::Frame(offset) => write!(formatter, "{offset}($bp)"),
        }
    }
}
