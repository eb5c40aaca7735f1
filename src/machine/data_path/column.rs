//! The top of a stack machine's stack, before or after an instruction.

use crate::machine::units::Address;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Column {
    /// How many words the whole stack has.
    pub depth: usize,
    /// The highest of them, from the top down. There are at most [`Self::MOST_WORDS`].
    pub words: Vec<StackWord>,
    /// What the lowest word lies on.
    pub floor: &'static str,
    /// How many words, from the top, take part in the instruction.
    pub moved: usize,
    pub movement: Move,
}

impl Column {
    pub const MOST_WORDS: usize = 5;
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StackWord {
    pub address: Address,
    pub value: String,
    /// Whether the instruction has written it.
    pub is_written: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Pop,
    /// The word is read, and stays.
    Copy,
    Push,
}
