//! The operands on the stack, before and after the instruction. The frame under them is not shown.

use super::explainer::Explainer;
use crate::machine::data_path::{Column, Move, StackWord};
use crate::machine::{Address, Change, Place};
use crate::machines::nobeard::isa::{MEMORY_SIZE, Opcode, WORD, transfer};
use crate::machines::nobeard::registers::TOP;

const FLOOR: &str = "frame";

impl Explainer<'_> {
    /// How many words the instruction pops.
    pub fn pops(&self) -> usize {
        use Opcode::{Add, Assn, Div, Fjmp, In, Mod, Mul, Neg, Not, Out, Rel, Stc, Sto, Sub, Tjmp};
        let kind = self.instruction.values[0] as u8;
        match (self.instruction.opcode, kind) {
            (Neg | Not | Fjmp | Tjmp, _) | (In, transfer::CHARACTER) => 1,
            (Sto | Stc | Add | Sub | Mul | Div | Mod | Rel, _)
            | (In, transfer::INTEGER | transfer::STRING)
            | (Out, transfer::INTEGER | transfer::CHARACTER) => 2,
            (Assn, _) | (Out, transfer::STRING) => 3,
            _ => 0,
        }
    }

    /// `None` if the instruction leaves `top` as it is, or cannot finish.
    pub fn new_top(&self) -> Option<Address> {
        self.outcome?.written_to(Place::Register(TOP))
    }

    /// With the highest `leaving` words marked.
    pub fn stack_before(&self, leaving: usize) -> Column {
        let top = self.state.registers.top;
        let depth = self.depth().min(words_up_to(top));
        Column {
            depth,
            words: self.highest_words(top, depth, &[]),
            floor: FLOOR,
            moved: leaving.min(depth),
            movement: Move::Pop,
        }
    }

    /// `writes` is what the trial run wrote.
    pub fn stack_after(&self, writes: &[Change]) -> Column {
        let old_top = self.state.registers.top;
        let top = self.new_top().unwrap_or(old_top);
        let top_after_pops = old_top.wrapping_sub(self.pops() as Address * WORD);
        let has_pushed = self.instruction.opcode != Opcode::Inc && top != top_after_pops;
        let pushes = usize::from(has_pushed);
        let depth = (self.depth() - self.pops() + pushes).min(words_up_to(top));
        Column {
            depth,
            words: self.highest_words(top, depth, writes),
            floor: FLOOR,
            moved: pushes,
            movement: Move::Push,
        }
    }

    /// An instruction may pop more than was pushed. What it takes from the frame then counts too.
    fn depth(&self) -> usize {
        let registers = self.state.registers;
        let end = registers.top.wrapping_add(WORD);
        let bytes = end.saturating_sub(registers.operands_start());
        let operands = (bytes / WORD) as usize;
        operands.max(self.pops())
    }

    /// From `top` down, once `writes` have been made.
    fn highest_words(&self, top: Address, depth: usize, writes: &[Change]) -> Vec<StackWord> {
        let mut words = Vec::new();
        for index in 0..depth.min(Column::MOST_WORDS) {
            let address = top - index as Address * WORD;
            words.push(self.word_after(address, writes));
        }
        words
    }

    /// A write may be of a single byte, or overlap the word in part, so this goes byte by byte.
    fn word_after(&self, address: Address, writes: &[Change]) -> StackWord {
        let mut bytes = self.word(address as i32).unwrap_or(0).to_le_bytes();
        let mut is_written = false;
        for change in writes {
            for (cell, byte) in change.place.addresses().zip(change.new.to_le_bytes()) {
                if (address..address + WORD).contains(&cell) {
                    bytes[(cell - address) as usize] = byte;
                    is_written = true;
                }
            }
        }
        StackWord {
            address,
            value: i32::from_le_bytes(bytes).to_string(),
            is_written,
        }
    }
}

/// How many whole words the memory has from `top` down. None if `top` is outside it.
fn words_up_to(top: Address) -> usize {
    if top > MEMORY_SIZE as Address - WORD {
        return 0;
    }
    (top / WORD) as usize + 1
}
