//! All that the machine holds at one moment, and the snapshots of it.

use super::code::Code;
use crate::machine::fusion::Position;
use crate::machine::{Address, Image, SavedMemory, Snapshot};
use crate::machines::nobeard::isa::{FRAME_HEADER, MEMORY_SIZE, WORD, first_frame};
use std::sync::Arc;

pub type Data = [u8; MEMORY_SIZE];

/// It is small, so that the executor can work on a copy.
#[derive(Clone, Copy)]
pub struct Registers {
    pub pc: usize,
    /// Where the frame starts.
    pub fp: Address,
    /// The address of the last word in use.
    pub top: Address,
    /// How many bytes `inc` has reserved. The machine does not need this, but the debugger does.
    pub reserved: u32,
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

    /// Where the variables end, and the first word is pushed.
    #[inline(always)]
    pub fn operands_start(self) -> Address {
        let variables_start = self.fp.wrapping_add(FRAME_HEADER);
        variables_start.wrapping_add(self.reserved)
    }
}

pub struct State {
    pub registers: Registers,
    pub halted: bool,
    /// Shared with the snapshots, since only the debugger can change it.
    pub code: Arc<Code>,
    pub data: Box<Data>,
    /// Where the main frame starts. It never changes.
    pub stack_start: Address,
}

/// What is inside a [`Snapshot`] of this machine.
struct Saved {
    registers: Registers,
    halted: bool,
    code: Arc<Code>,
    data: SavedMemory<u8>,
}

impl State {
    pub fn at_reset(image: &Image) -> Self {
        let mut data = Box::new([0; MEMORY_SIZE]);
        for (byte, &cell) in data.iter_mut().zip(image.data()) {
            *byte = cell as u8;
        }
        let fp = first_frame(image.data().len());
        Self {
            registers: Registers {
                pc: 0,
                fp,
                top: fp + FRAME_HEADER - WORD,
                reserved: 0,
                steps: 0,
            },
            halted: false,
            code: Arc::new(Code::new(image.code())),
            data,
            stack_start: fp,
        }
    }

    pub fn snapshot(&self) -> Snapshot {
        let saved = Saved {
            registers: self.registers,
            halted: self.halted,
            code: Arc::clone(&self.code),
            data: SavedMemory::of(self.data.as_slice(), 0),
        };
        let bytes = size_of::<Saved>() + saved.data.used().len();
        Snapshot::new(saved, bytes)
    }

    pub fn restore(&mut self, snapshot: &Snapshot) {
        let saved: &Saved = snapshot.state();
        self.registers = saved.registers;
        self.halted = saved.halted;
        self.code = Arc::clone(&saved.code);
        saved.data.restore(self.data.as_mut_slice());
    }

    pub fn has_code_of(&self, snapshot: &Snapshot) -> bool {
        let saved: &Saved = snapshot.state();
        saved.code.bytes() == self.code.bytes()
    }
}
