//! Why an instruction did not run.

use crate::machine::{Fault, Stop};
use crate::machines::nobeard::isa::Opcode;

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
    #[error("the width {0} is too large: the limit is {limit}", limit = super::terminal::WIDEST)]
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
            fault => Fault::Program(fault.to_string()).into(),
        }
    }
}
