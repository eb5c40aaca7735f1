//! The values that the next instruction will meet.

use crate::machine::{Effects, Labels, Place};
use crate::machines::csc488::cpu::state::State;
use crate::machines::csc488::isa::{Instruction, Word, shown};

pub struct Explainer<'a> {
    pub state: &'a State,
    pub instruction: Instruction<'a>,
    /// What the trial run did.
    pub outcome: Option<&'a Effects>,
    pub labels: &'a Labels,
}

impl Explainer<'_> {
    /// The instruction as it stands in memory, such as "1 2 -1".
    pub fn words(&self) -> String {
        let mut words = (self.instruction.opcode as Word).to_string();
        for value in self.instruction.values {
            words += &format!(" {value}");
        }
        words
    }

    /// The word that has `depth` others above it.
    pub fn on_stack(&self, depth: usize) -> Option<Word> {
        let in_use = self.state.bottom..self.state.registers.msp;
        let stack = self.state.memory.get(in_use)?;
        stack.iter().nth_back(depth).copied()
    }

    /// The last word that the trial run wrote to memory.
    pub fn pushed(&self) -> Option<Word> {
        let mut writes = self.outcome?.writes.iter();
        let last = writes.rfind(|change| matches!(change.place, Place::Memory { .. }))?;
        Some(last.new as Word)
    }
}

pub fn known(word: Option<Word>) -> String {
    match word {
        Some(word) => shown(word),
        None => "?".to_owned(),
    }
}
