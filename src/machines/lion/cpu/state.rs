//! Everything that changes as the machine runs, which is what a snapshot holds.

use super::memory::{Memory, SavedMemory};
use super::refusal::Refusal;
use crate::machine::{CallStack, Counters, Keys, Observer, Place, RegisterId};
use crate::machines::lion::isa::{Instruction, Word};
use crate::machines::lion::registers::NAMEABLE;
use std::array;

/// A register that nothing reads. Writes to `$zero` go here, which saves a test on every write.
pub const DISCARD: RegisterId = RegisterId::MAX;

/// How many different numbers a [`RegisterId`] can be.
const REGISTER_IDS: usize = 1 << RegisterId::BITS;

pub struct State {
    pub processor: Processor,
    pub memory: Memory,
}

/// A copy of a [`State`] that takes less room.
pub struct SavedState {
    processor: Processor,
    memory: SavedMemory,
}

/// Everything but the memory.
#[derive(Clone)]
pub struct Processor {
    /// Only the first 32 are real. With a place for every [`RegisterId`], indexing needs no bounds
    /// check. Each holds a word, but hosts pass a 32-bit value from a store to the next load
    /// sooner.
    registers: [u32; REGISTER_IDS],
    pub pc: Word,
    pub is_halted: bool,
    pub counters: Counters,
    /// The calls in progress. Only the debugger looks at them.
    pub calls: CallStack,
    /// The cycle at which the next frame begins.
    pub next_frame: u64,
    /// What the key words will say from the next frame on.
    pub held_keys: Keys,
    pub sounded_last_frame: bool,
}

impl State {
    pub fn next_instruction(&self) -> Result<Instruction, Refusal> {
        self.memory.instruction_at(self.processor.pc)
    }

    pub fn save(&self) -> SavedState {
        SavedState {
            processor: self.processor.clone(),
            memory: self.memory.save(),
        }
    }

    /// Answers the addresses of the words that changed and that the fast path has decoded.
    pub fn restore(&mut self, saved: &SavedState) -> Vec<Word> {
        self.processor.clone_from(&saved.processor);
        self.memory.restore(&saved.memory)
    }
}

impl SavedState {
    /// Roughly how much of the host's memory it takes.
    pub fn bytes(&self) -> usize {
        size_of::<Processor>() + self.processor.calls.bytes() + self.memory.bytes()
    }
}

impl Processor {
    pub fn new(next_frame: u64) -> Self {
        Self {
            registers: [0; REGISTER_IDS],
            pc: 0,
            is_halted: false,
            counters: Counters::default(),
            calls: CallStack::default(),
            next_frame,
            held_keys: Keys::default(),
            sounded_last_frame: false,
        }
    }

    #[inline(always)]
    pub fn register(&self, register: RegisterId) -> Word {
        self.registers[usize::from(register)] as Word
    }

    /// The registers that a program can name.
    pub fn registers(&self) -> [Word; NAMEABLE] {
        array::from_fn(|index| self.register(index as RegisterId))
    }

    /// `register` is never `$zero`: callers pass [`DISCARD`] in its place.
    #[inline(always)]
    pub fn set_register(
        &mut self,
        register: RegisterId,
        value: Word,
        observer: &mut impl Observer,
    ) {
        let index = usize::from(register);
        let old = self.registers[index];
        self.registers[index] = value.into();
        if register != DISCARD {
            observer.wrote(Place::Register(register), old, value.into());
        }
    }
}
