//! Everything that a running program can change, which is what a snapshot holds.

use super::memory::Memory;
use crate::machine::{Address, CallStack, Image};
use crate::machines::riscv::memory_map::FIRST_STACK_POINTER;
use crate::machines::riscv::registers::Register;

/// Only 32 are used. With room for any byte as an index, no access needs a bounds check.
const REGISTER_SLOTS: usize = 256;

#[derive(Clone)]
pub struct State {
    pub storage: Storage,
    pub progress: Progress,
    /// Set once the program has halted.
    pub exit_code: Option<i32>,
}

impl State {
    pub fn at_reset(image: &Image) -> Self {
        let mut storage = Storage {
            registers: [0; REGISTER_SLOTS],
            memory: Memory::new(image),
            calls: CallStack::default(),
        };
        storage.set(Register::SP, FIRST_STACK_POINTER.cast_signed());
        Self {
            storage,
            progress: Progress {
                pc: image.entry,
                steps: 0,
            },
            exit_code: None,
        }
    }
}

/// What changes with every instruction. The fast path keeps it in the host's registers.
#[derive(Clone, Copy)]
pub struct Progress {
    pub pc: Address,
    /// How many instructions have run.
    pub steps: u64,
}

/// The large part of the state.
#[derive(Clone)]
pub struct Storage {
    registers: [i32; REGISTER_SLOTS],
    pub memory: Memory,
    /// For the debugger. The processor itself knows nothing of calls.
    pub calls: CallStack,
}

impl Storage {
    #[inline(always)]
    pub fn get(&self, register: Register) -> i32 {
        self.registers[usize::from(register.0)]
    }

    /// Whatever is put into `zero` is cleared again, which is quicker than asking first.
    #[inline(always)]
    pub fn set(&mut self, register: Register, value: i32) {
        self.registers[usize::from(register.0)] = value;
        self.registers[usize::from(Register::ZERO.0)] = 0;
    }

    #[inline(always)]
    pub fn stack_pointer(&self) -> Address {
        self.get(Register::SP).cast_unsigned()
    }
}
