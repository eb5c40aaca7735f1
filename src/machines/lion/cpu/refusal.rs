//! Why an instruction cannot run.

use crate::machine::{Fault, Stop};
use crate::machines::lion::isa::{DIVISION_BY_ZERO, Field, STACK_OVERFLOW};

#[derive(Clone, Copy, Debug, thiserror::Error)]
pub enum Refusal {
    #[error("the program ran past its end into empty memory: is a `hlt` missing?")]
    EmptyMemory,
    #[error("division by zero")]
    DivisionByZero,
    #[error("stack overflow: the calls are too deep; does a recursion never end?")]
    StackOverflow,
    #[error("illegal instruction {bits:#010X}: no operation has func {func:04b}")]
    UnknownFunc { bits: u32, func: u32 },
    #[error("illegal instruction {bits:#010X}: no operation has opcode {opcode:04b}")]
    UnknownOpcode { bits: u32, opcode: u32 },
}

impl Refusal {
    /// What is wrong with `bits`, which name no operation.
    pub fn of_illegal(bits: u32) -> Self {
        if bits == DIVISION_BY_ZERO {
            return Self::DivisionByZero;
        }
        if bits == STACK_OVERFLOW {
            return Self::StackOverflow;
        }
        let opcode = Field::OPCODE.of(bits);
        if opcode == 0 {
            let func = Field::FUNC.of(bits);
            return Self::UnknownFunc { bits, func };
        }
        Self::UnknownOpcode { bits, opcode }
    }
}

/// This lets `?` turn a refusal into the end of a run.
impl From<Refusal> for Stop {
    fn from(refusal: Refusal) -> Self {
        Self::Fault(Fault::Program(refusal.to_string()))
    }
}
