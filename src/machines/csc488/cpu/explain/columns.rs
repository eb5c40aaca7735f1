//! The top of the stack, before and after the instruction.

use super::explainer::Explainer;
use crate::machine::data_path::{Column, Move, StackWord};
use crate::machine::{Address, Place};
use crate::machines::csc488::isa::{Opcode, Word, shown};
use crate::machines::csc488::registers::MSP;
use std::ops::Range;

/// The stack starts where the program ends.
const FLOOR: &str = "program";

impl Explainer<'_> {
    pub fn depth(&self) -> usize {
        self.in_use(self.state.registers.msp).len()
    }

    /// How many words the instruction pops or copies.
    pub fn words_taken(&self) -> usize {
        use Opcode::{Add, Bf, Br, Div, Dup, Dupn, Eq, Load, Lt, Mul, Neg, Or, Pop, Popn};
        use Opcode::{Printc, Printi, Setd, Store, Sub, Swap};
        match self.instruction.opcode {
            Load | Setd | Pop | Dup | Br | Neg | Printc | Printi => 1,
            Store | Dupn | Bf | Add | Sub | Mul | Div | Eq | Lt | Or | Swap => 2,
            Popn => 1 + self.on_stack(0).unwrap_or(0).max(0) as usize,
            _ => 0,
        }
    }

    /// `None` if the instruction leaves `msp` as it is, or cannot finish.
    pub fn new_msp(&self) -> Option<usize> {
        let bits = self.outcome?.written_to(Place::Register(MSP))?;
        Some(bits as usize)
    }

    /// With the highest `taken` words marked.
    pub fn stack_before(&self, taken: usize) -> Column {
        let in_use = self.in_use(self.state.registers.msp);
        let highest = in_use.rev().take(Column::MOST_WORDS);
        Column {
            depth: self.depth(),
            words: highest.map(|address| self.old_word(address)).collect(),
            floor: FLOOR,
            moved: taken,
            movement: match self.instruction.opcode {
                Opcode::Dup => Move::Copy,
                _ => Move::Pop,
            },
        }
    }

    pub fn stack_after(&self) -> Column {
        let in_use = self.in_use(self.new_msp().unwrap_or(self.state.registers.msp));
        let depth = in_use.len();
        let highest = in_use.rev().take(Column::MOST_WORDS);
        let kept = match self.instruction.opcode {
            Opcode::Dup => self.depth(),
            _ => self.depth() - self.words_taken(),
        };
        Column {
            depth,
            words: highest.map(|address| self.new_word(address)).collect(),
            floor: FLOOR,
            moved: depth.saturating_sub(kept),
            movement: Move::Push,
        }
    }

    /// The debugger can set `msp` to anything, even beyond the memory.
    fn in_use(&self, msp: usize) -> Range<usize> {
        self.state.bottom..msp.min(self.state.edition.memory_size)
    }

    fn old_word(&self, address: usize) -> StackWord {
        StackWord {
            address: address as Address,
            value: shown(self.state.memory[address]),
            is_written: false,
        }
    }

    fn new_word(&self, address: usize) -> StackWord {
        let mut word = self.old_word(address);
        if let Some(effects) = self.outcome
            && let Some(bits) = effects.written_to(Place::cell(word.address))
        {
            word.value = shown(bits as Word);
            word.is_written = true;
        }
        word
    }
}
