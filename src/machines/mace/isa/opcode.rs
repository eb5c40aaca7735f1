//! The kinds of instruction, without their operands.

use super::alu::Operation;
use super::flags::Condition;

/// What the top six bits of an instruction stand for. Each variant is one of the four formats.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opcode {
    Ternary(Operation),
    Binary(Operation),
    Unary(Unary),
    Jump(Condition),
}

impl Opcode {
    /// How its operands are written.
    pub fn operands(self) -> &'static str {
        match self {
            Self::Ternary(_) => "Rd Ra Rb",
            Self::Binary(_) => "Rd Ra #n",
            Self::Unary(Unary::Nothing | Unary::Halt) => "",
            Self::Unary(operation) if operation.uses_address() => "Rd address",
            Self::Unary(_) => "Rd 0",
            Self::Jump(_) => "label",
        }
    }
}

/// What an instruction of the unary format does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    Nothing,
    MoveAddress,
    Call,
    Return,
    Load,
    Store,
    Halt,
    /// Sets the register to 1 if the condition holds, and to 0 if not.
    Set(Condition),
    Read,
    Write,
    ExchangeFlags,
}

impl Unary {
    /// Every unary instruction has room for an address, but most ignore it.
    pub const fn uses_address(self) -> bool {
        matches!(
            self,
            Self::MoveAddress | Self::Call | Self::Load | Self::Store
        )
    }

    pub const fn reads_register(self) -> bool {
        matches!(
            self,
            Self::Call | Self::Return | Self::Store | Self::Write | Self::ExchangeFlags
        )
    }
}
