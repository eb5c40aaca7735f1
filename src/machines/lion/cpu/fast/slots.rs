//! Keeps a slot for each address that has run, and keeps it in agreement with the memory.

use super::handlers::{self, Slot};
use super::ridden;
use crate::machine::{Limit, Rider};
use crate::machines::lion::cpu::memory::{Mark, Memory};
use crate::machines::lion::cpu::state::State;
use crate::machines::lion::cpu::traps::Traps;
use crate::machines::lion::format::MOST_WORDS;
use crate::machines::lion::isa::{INSTRUCTION_WORDS, Instruction, Opcode, Word};

/// The most words that one slot is decoded from.
const PAIR_WORDS: Word = 2 * INSTRUCTION_WORDS;

#[derive(Default)]
pub struct DecodedCode {
    /// One for each address up to the highest that has run.
    slots: Vec<Slot>,
}

impl DecodedCode {
    /// Runs some ordinary instructions, or none. It neither passes the limit nor begins a frame.
    #[inline]
    pub fn run_burst<R: Rider>(&self, state: &mut State, limit: Limit, rider: &mut R) {
        if R::LISTENS {
            ridden::run_burst(state, &self.slots, limit, rider);
        } else {
            handlers::run_burst(state, &self.slots, limit);
        }
    }

    /// Fills the slot at `address`, if it is blank and its instruction needs no single step.
    #[inline]
    pub fn decode(&mut self, address: Word, memory: &mut Memory, traps: &Traps) {
        let index = usize::from(address);
        let is_decoded = self.slots.get(index).is_some_and(Slot::is_decoded);
        if !is_decoded && index < MOST_WORDS && !traps.contains(address) {
            self.fill(address, memory, traps);
        }
    }

    fn fill(&mut self, address: Word, memory: &mut Memory, traps: &Traps) {
        let index = usize::from(address);
        let Some(first) = ordinary_instruction(address, memory, traps) else {
            return;
        };

        let mut slot = Slot::single(first);
        let mut words = INSTRUCTION_WORDS;
        // What follows a jump may well be data, and stores to that should stay fast.
        if can_go_on(first.opcode)
            && let Some(second) = ordinary_instruction(address + INSTRUCTION_WORDS, memory, traps)
        {
            slot = Slot::pair(first, second);
            words = PAIR_WORDS;
        }

        for decoded_address in address..address + words {
            memory.mark(decoded_address, Mark::Decoded);
        }
        if self.slots.len() <= index {
            self.slots.resize(index + 1, Slot::BLANK);
        }
        self.slots[index] = slot;
    }

    /// Blanks every slot that may have been decoded from the word at `address`.
    pub fn forget(&mut self, address: Word, memory: &mut Memory) {
        memory.unmark(address, Mark::Decoded);
        let start = usize::from(address.saturating_sub(PAIR_WORDS - 1));
        let end = self.slots.len().min(usize::from(address) + 1);
        if start < end {
            self.slots[start..end].fill(Slot::BLANK);
        }
    }
}

/// The instruction at `address`, unless it is trapped or would fault.
fn ordinary_instruction(address: Word, memory: &Memory, traps: &Traps) -> Option<Instruction> {
    if traps.contains(address) {
        return None;
    }
    let instruction = memory.instruction_at(address).ok()?;
    (!traps.guard_against(address, instruction)).then_some(instruction)
}

/// Whether the instruction that follows this one can be the next to run.
fn can_go_on(opcode: Opcode) -> bool {
    !matches!(opcode, Opcode::Jmp | Opcode::Jal | Opcode::Jr | Opcode::Hlt)
}
