//! Everything that a running program can change, which is what a snapshot holds.

use super::faults::ProgramError;
use crate::machine::{Address, Bits, CallStack};
use crate::machines::mace::isa::{Flags, MEMORY_WORDS, Register};

/// Only 32 are used. With room for any byte as an index, no access needs a bounds check.
const REGISTER_SLOTS: usize = 256;

#[derive(Clone)]
pub struct State {
    pub storage: Storage,
    pub progress: Progress,
    pub halted: bool,
    /// How many words were loaded. Only those can be run.
    pub image_length: usize,
}

impl State {
    /// The machine at reset, with `image` loaded at address 0.
    pub fn new(image: &[Bits]) -> Self {
        let mut storage = Storage {
            registers: [0; REGISTER_SLOTS],
            memory: [0; MEMORY_WORDS],
            calls: CallStack::default(),
        };
        storage.memory[..image.len()].copy_from_slice(image);
        let progress = Progress {
            pc: 0,
            flags: Flags::CLEAR,
            steps: 0,
        };
        Self {
            storage,
            progress,
            halted: false,
            image_length: image.len(),
        }
    }

    /// The loaded words, as they are now.
    pub fn image(&self) -> &[Bits] {
        &self.storage.memory[..self.image_length]
    }

    /// The word at the PC.
    pub fn fetch(&self) -> Result<Bits, ProgramError> {
        let pc = self.progress.pc;
        if let Some(&word) = self.image().get(pc as usize) {
            return Ok(word);
        }
        if pc as usize == self.image_length {
            return Err(ProgramError::RanPastEnd);
        }
        Err(ProgramError::JumpedOutside {
            address: pc.cast_signed(),
            image_length: self.image_length,
        })
    }
}

/// The part of the state that changes with every instruction. It is small, so that the fast path
/// can keep it in the host's registers.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    pub pc: Address,
    pub flags: Flags,
    /// How many instructions have run.
    pub steps: u64,
}

/// The large part of the state, which stays in the host's memory.
#[derive(Clone)]
pub struct Storage {
    registers: [i32; REGISTER_SLOTS],
    pub memory: [Bits; MEMORY_WORDS],
    /// The calls that have not returned. MACE keeps no such list: it is for the debugger.
    pub calls: CallStack,
}

impl Storage {
    #[inline(always)]
    pub fn register(&self, register: Register) -> i32 {
        self.registers[usize::from(register.0)]
    }

    #[inline(always)]
    pub fn set_register(&mut self, register: Register, value: i32) {
        self.registers[usize::from(register.0)] = value;
        // Clearing R0 again is quicker than asking whether it was meant.
        self.registers[0] = 0;
    }
}
