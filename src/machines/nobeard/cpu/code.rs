//! The program memory.

use super::refusal::FetchError;
use crate::machine::Bits;
use crate::machine::fusion::LONGEST_SEQUENCE;
use crate::machines::nobeard::isa::{Instruction, LONGEST_INSTRUCTION, MEMORY_SIZE, Opcode};

/// With room for a whole sequence at the last address, so that reading an operand needs no check.
const PADDED_SIZE: usize = MEMORY_SIZE + LONGEST_SEQUENCE * LONGEST_INSTRUCTION;

#[derive(Clone)]
pub struct Code {
    padded: [u8; PADDED_SIZE],
    /// The length of the program, without the padding.
    length: usize,
}

impl Code {
    pub fn new(cells: &[Bits]) -> Self {
        let mut padded = [0; PADDED_SIZE];
        for (byte, &cell) in padded.iter_mut().zip(cells) {
            *byte = cell as u8;
        }
        Self {
            padded,
            length: cells.len(),
        }
    }

    /// The program, without the padding.
    pub fn bytes(&self) -> &[u8] {
        &self.padded[..self.length]
    }

    /// Reads at an address inside an instruction that has been fetched.
    #[inline(always)]
    pub fn byte(&self, address: usize) -> u8 {
        self.padded[address]
    }

    pub fn set_byte(&mut self, address: usize, byte: u8) {
        self.padded[address] = byte;
    }

    /// The opcode at `address`, if its operands are there too.
    #[inline]
    pub fn opcode_at(&self, address: usize) -> Option<Opcode> {
        let opcode = Opcode::from_code(*self.bytes().get(address)?)?;
        (address + opcode.length() <= self.length).then_some(opcode)
    }

    pub fn instruction_at(&self, address: usize) -> Option<Instruction> {
        Instruction::read(self.bytes().get(address..)?)
    }

    /// Says what is wrong at an address that has no whole instruction.
    #[cold]
    pub fn why_no_instruction(&self, address: usize) -> FetchError {
        let length = self.length;
        if address > length {
            return FetchError::OutsideProgram { length };
        }
        if address == length {
            return FetchError::PastEnd;
        }
        let byte = self.padded[address];
        match Opcode::from_code(byte) {
            Some(opcode) => FetchError::EndsInside(opcode),
            None => FetchError::UnknownOpcode(byte),
        }
    }
}
