//! What an instruction is about to do, in words and with the live values. The words for each
//! format are in `arithmetic`, `unary` and `jumps`.

use crate::machine::{Address, Effects, Labels};
use crate::machines::mace::cpu::state::State;
use crate::machines::mace::isa::{Flags, Instruction, Register};

pub struct Action {
    /// The whole instruction in one line.
    pub sentence: String,
    /// What happens in the execute phase.
    pub work: String,
    /// `None` if the instruction halts, or has nowhere to return to.
    pub next_pc: Option<Address>,
}

pub struct Explainer<'a> {
    /// The machine before the instruction.
    pub state: &'a State,
    /// What the instruction will do. `None` if it faults or waits.
    pub outcome: Option<&'a Effects>,
    pub labels: &'a Labels,
}

impl Explainer<'_> {
    pub fn action(&self, instruction: Instruction) -> Action {
        match instruction {
            Instruction::Ternary {
                operation,
                dest,
                first,
                second,
                modifiers,
            } => self.ternary(operation, dest, first, second, modifiers),
            Instruction::Binary {
                operation,
                dest,
                source,
                immediate,
            } => self.binary(operation, dest, source, immediate),
            Instruction::Unary {
                operation,
                register,
                address,
            } => self.unary(operation, register, address),
            Instruction::Jump { condition, target } => self.jump(condition, target),
        }
    }

    pub fn pc(&self) -> Address {
        self.state.progress.pc
    }

    /// The address after the instruction's own.
    pub fn next_address(&self) -> Address {
        self.pc() + 1
    }

    pub fn flags(&self) -> Flags {
        self.state.progress.flags
    }

    pub fn register(&self, register: Register) -> i32 {
        self.state.storage.register(register)
    }

    /// `None` outside the memory.
    pub fn word_at(&self, address: i32) -> Option<i32> {
        let index = address.cast_unsigned() as usize;
        let word = self.state.storage.memory.get(index)?;
        Some(word.cast_signed())
    }

    /// The label at `address`, or else its number.
    pub fn name_of(&self, address: i32) -> String {
        match self.labels.name_at(address.cast_unsigned()) {
            Some(name) => name.to_owned(),
            None => address.to_string(),
        }
    }
}
