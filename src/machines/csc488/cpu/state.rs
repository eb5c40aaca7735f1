//! All that the machine holds at one moment, and the snapshots of it.

use super::convention::{self, Branch};
use crate::machine::fusion::{LONGEST_SEQUENCE, Position};
use crate::machine::{Bits, CallStack, Image, RegisterId, SavedMemory, Snapshot};
use crate::machines::csc488::edition::Edition;
use crate::machines::csc488::isa::{
    DISPLAY_SIZE, LONGEST_INSTRUCTION, MEMORY_SIZE, UNDEFINED, UNSET, Word, bits,
};
use crate::machines::csc488::registers::{FIRST_DISPLAY, MSP, PC};

/// With room for a whole sequence after the last address, so that reading an operand needs no
/// check.
pub type Memory = [Word; MEMORY_SIZE + LONGEST_SEQUENCE * LONGEST_INSTRUCTION];

/// The value of [`Control::last_step`] while there is no limit.
pub const NO_LIMIT: u64 = u64::MAX;

/// What nearly every instruction changes. It is small, so that the executor can work on a copy.
#[derive(Clone, Copy)]
pub struct Registers {
    pub pc: usize,
    /// The first unused word of the stack.
    pub msp: usize,
    /// How many instructions have run.
    pub steps: u64,
}

impl Registers {
    #[inline(always)]
    pub fn position(self) -> Position {
        Position {
            pc: self.pc,
            steps: self.steps,
        }
    }
}

/// What only a few instructions change.
#[derive(Clone)]
pub struct Control {
    pub display: [Word; DISPLAY_SIZE],
    pub halted: bool,
    pub is_tracing: bool,
    /// The step count at which `ILIMIT` strikes.
    pub last_step: u64,
    pub calls: CallStack,
}

pub struct State {
    pub registers: Registers,
    pub control: Control,
    pub memory: Box<Memory>,

    // The rest follows from the program, so a snapshot leaves it out.
    pub edition: Edition,
    /// Set when the program has stored into its code, until the fast path has taken note.
    pub has_new_code: bool,
    /// Where the program ends and the stack starts.
    pub bottom: usize,
    /// The program's last word, as it was loaded.
    loaded_last_word: Word,
    /// The role of a `BR` at each address of the program.
    pub branches: Vec<Branch>,
}

/// What is inside a [`Snapshot`] of this machine.
struct Saved {
    registers: Registers,
    control: Control,
    memory: SavedMemory<Word>,
}

impl State {
    pub fn at_reset(image: &Image, edition: Edition) -> Self {
        let mut memory: Box<Memory> = Box::new([UNDEFINED; _]);
        for (word, &cell) in memory.iter_mut().zip(image.code()) {
            *word = cell as Word;
        }
        let bottom = image.code().len();
        let last_address = bottom.saturating_sub(1);
        Self {
            registers: Registers {
                pc: image.entry as usize,
                msp: bottom,
                steps: 0,
            },
            control: Control {
                display: [UNSET; DISPLAY_SIZE],
                halted: false,
                is_tracing: false,
                last_step: NO_LIMIT,
                calls: CallStack::default(),
            },
            edition,
            has_new_code: false,
            bottom,
            loaded_last_word: memory[last_address],
            branches: convention::classify_branches(&memory[..last_address]),
            memory,
        }
    }

    /// The words that `STORE` refuses, in an edition that protects any. The course's check is off
    /// by one, so that is all of the program but its last word.
    pub fn fixed_code(&self) -> &[Word] {
        &self.memory[..self.bottom.saturating_sub(1)]
    }

    pub fn is_last_word_rewritten(&self) -> bool {
        self.memory[self.fixed_code().len()] != self.loaded_last_word
    }

    /// Call this when the code has changed.
    pub fn classify_branches(&mut self) {
        self.branches = convention::classify_branches(self.fixed_code());
    }

    /// Up to the end of the memory. Empty if `address` is outside it.
    pub fn words_from(&self, address: usize) -> &[Word] {
        let addresses = address..self.edition.memory_size;
        self.memory.get(addresses).unwrap_or_default()
    }

    pub fn register(&self, register: RegisterId) -> Bits {
        match register {
            PC => self.registers.pc as Bits,
            MSP => self.registers.msp as Bits,
            _ => {
                let level = usize::from(register - FIRST_DISPLAY);
                let word = self.control.display[..self.edition.display_size].get(level);
                word.map_or(0, |&word| bits(word))
            }
        }
    }

    pub fn set_register(&mut self, register: RegisterId, value: Bits) {
        let value = value as u16;
        match register {
            PC => {
                self.registers.pc = usize::from(value);
                self.control.halted = false;
            }
            MSP => self.registers.msp = usize::from(value),
            _ => {
                let level = usize::from(register - FIRST_DISPLAY);
                if let Some(word) = self.control.display.get_mut(level) {
                    *word = value as Word;
                }
            }
        }
    }

    pub fn snapshot(&self) -> Snapshot {
        let saved = Saved {
            registers: self.registers,
            control: self.control.clone(),
            memory: SavedMemory::of(&self.memory[..MEMORY_SIZE], UNDEFINED),
        };
        let bytes =
            size_of::<Saved>() + size_of_val(saved.memory.used()) + saved.control.calls.bytes();
        Snapshot::new(saved, bytes)
    }

    pub fn restore(&mut self, snapshot: &Snapshot) {
        let saved: &Saved = snapshot.state();
        self.registers = saved.registers;
        self.control = saved.control.clone();
        saved.memory.restore(&mut *self.memory);
    }

    pub fn has_code_of(&self, snapshot: &Snapshot) -> bool {
        let saved: &Saved = snapshot.state();
        saved.memory.used().starts_with(self.fixed_code())
    }
}
