//! Why an instruction did not run.

use crate::machine::{Fault, Stop};
use crate::machines::nobeard::isa::Opcode;

/// A wider column of output is a mistake, and printing it would fill the host's memory.
pub const WIDEST: i32 = 1_000_000;

/// Why there is no instruction at the PC.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum FetchError {
    #[error("the program has only {length} bytes, so no `halt` is here")]
    OutsideProgram { length: usize },
    #[error("the program ran past its end: a `halt` is missing")]
    PastEnd,
    #[error("the program ends inside this `{mnemonic}`, with no `halt`", mnemonic = .0.mnemonic())]
    EndsInside(Opcode),
    #[error("0x{0:02X} is an unknown opcode")]
    UnknownOpcode(u8),
}

impl From<FetchError> for Stop {
    #[cold]
    fn from(error: FetchError) -> Self {
        Self::Fault(Fault::Program(error.to_string()))
    }
}

/// Why the executor gave an instruction up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("the data address {0} is out of range: the memory has the addresses 0 to 65535")]
    Address(i32),
    #[error(
        "{length} bytes from the data address {address} go past the end of the memory at 65535"
    )]
    Overhang { address: i32, length: usize },
    #[error("the stack has left the data memory: the address {0} is out of range")]
    Stack(i32),
    #[error("division by zero")]
    DivisionByZero,
    #[error("`{mnemonic} {1}` has an unknown operand", mnemonic = .0.mnemonic())]
    Operand(Opcode, u8),
    #[error("the width {0} is too large: the limit is {WIDEST}")]
    Width(i32),
    #[error("more input is needed")]
    NeedsInput,
    #[error("the memory is guarded")]
    Guarded,
}

impl From<Refusal> for Stop {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::NeedsInput => Self::NeedsInput,
            Refusal::Guarded => Self::Trap,
            _ => Self::Fault(Fault::Program(refusal.to_string())),
        }
    }
}
