//! The mistakes that stop a program, and their words.

use crate::machine::{Fault, Stop};
use crate::machines::mace::isa::{ArithmeticError, Instruction, MEMORY_WORDS, Register, Unary};
use std::fmt::{self, Display, Formatter};

const LAST_ADDRESS: usize = MEMORY_WORDS - 1;

#[derive(Debug, thiserror::Error)]
pub enum ProgramError {
    #[error("the program ran past its last word without halting: it needs a `HALT`")]
    RanPastEnd,
    #[error(
        "the program jumped to address {address}, outside its {image_length} words, \
         instead of halting"
    )]
    JumpedOutside { address: i32, image_length: usize },
    #[error("address {address} is outside the memory (0 to {LAST_ADDRESS}){cause}")]
    OutsideMemory { address: i32, cause: Cause },
    #[error(transparent)]
    Arithmetic(ArithmeticError),
}

impl ProgramError {
    /// `instruction` tried to read or write at `address`.
    pub fn outside_memory(address: i32, instruction: Instruction) -> Self {
        let cause = match instruction {
            // A push goes one below the stack pointer.
            Instruction::Unary {
                operation: Unary::Call,
                register,
                ..
            } if address == -1 => Cause::StackPointerIsZero(register),
            Instruction::Unary {
                operation: Unary::Return,
                ..
            } => Cause::NothingToPop,
            _ => Cause::Unknown,
        };
        Self::OutsideMemory { address, cause }
    }
}

/// Lets `?` end a run with this error.
impl From<ProgramError> for Stop {
    fn from(error: ProgramError) -> Self {
        Self::Fault(Fault::Program(error.to_string()))
    }
}

/// Why an address was outside the memory. It shows as the end of the error's sentence.
#[derive(Debug)]
pub enum Cause {
    StackPointerIsZero(Register),
    NothingToPop,
    Unknown,
}

impl Display for Cause {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self {
            Self::StackPointerIsZero(pointer) => write!(
                out,
                ": the stack pointer {pointer} is 0, so it was never set or the stack is full"
            ),
            Self::NothingToPop => write!(out, ": there is no return address to pop"),
            Self::Unknown => Ok(()),
        }
    }
}
