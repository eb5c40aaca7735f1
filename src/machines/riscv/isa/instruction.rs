//! A decoded instruction, where it can lead, and its text.

use super::form::Form;
use super::table::Operation;
use crate::machine::{Address, Flow, Labels};
use crate::machines::riscv::registers::Register;

pub const INSTRUCTION_BYTES: Address = 4;

/// An operand that its form does not have is 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Instruction {
    pub operation: Operation,
    /// The destination.
    pub rd: Register,
    /// The first source.
    pub rs1: Register,
    /// The second source.
    pub rs2: Register,
    /// For a branch or `jal`, the distance in bytes from this instruction.
    pub immediate: i32,
}

/// How much a load or a store moves. Each is numbered by its bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Width {
    Byte = 1,
    Half = 2,
    Word = 4,
}

impl Width {
    #[inline(always)]
    pub const fn bytes(self) -> u8 {
        self as u8
    }

    pub const fn name(self) -> &'static str {
        match self {
            Self::Byte => "byte",
            Self::Half => "half",
            Self::Word => "word",
        }
    }
}

impl Operation {
    /// Of a load or a store.
    #[inline(always)]
    pub const fn width(self) -> Width {
        match self {
            Self::Lb | Self::Lbu | Self::Sb => Width::Byte,
            Self::Lh | Self::Lhu | Self::Sh => Width::Half,
            _ => Width::Word,
        }
    }
}

impl Instruction {
    /// With all its operands 0.
    pub const fn bare(operation: Operation) -> Self {
        Self {
            operation,
            rd: Register::ZERO,
            rs1: Register::ZERO,
            rs2: Register::ZERO,
            immediate: 0,
        }
    }

    /// Where a branch or `jal` at `address` goes.
    pub fn target(self, address: Address) -> Option<Address> {
        match self.operation.form() {
            Form::Branch | Form::Jump => Some(address.wrapping_add_signed(self.immediate)),
            _ => None,
        }
    }

    pub fn flow(self, address: Address) -> Flow {
        let target = address.wrapping_add_signed(self.immediate);
        match self.operation.form() {
            Form::Branch => Flow::Branch(target),
            Form::Jump if self.rd.is_link() => Flow::Call(target),
            Form::Jump => Flow::Jump(target),
            // Wherever such a call goes, it comes back to the next instruction.
            Form::JumpRegister if self.rd.is_link() => Flow::Next,
            Form::JumpRegister => Flow::Indirect,
            _ => Flow::Next,
        }
    }

    /// As the assembler reads it, if it stands at `address` and its target has a label.
    pub fn text(self, address: Address, labels: &Labels) -> String {
        let Self {
            operation,
            rd,
            rs1,
            rs2,
            immediate,
        } = self;
        let target = || {
            let target = address.wrapping_add_signed(immediate);
            match labels.name_at(target) {
                Some(label) => label.to_owned(),
                None => format!("{target:#X}"),
            }
        };
        let mnemonic = operation.row().mnemonic;
        match operation.form() {
            Form::Register => format!("{mnemonic} {rd}, {rs1}, {rs2}"),
            Form::Immediate | Form::Shift => format!("{mnemonic} {rd}, {rs1}, {immediate}"),
            Form::Load | Form::JumpRegister => format!("{mnemonic} {rd}, {immediate}({rs1})"),
            Form::Store => format!("{mnemonic} {rs2}, {immediate}({rs1})"),
            Form::Branch => format!("{mnemonic} {rs1}, {rs2}, {}", target()),
            Form::Upper => format!("{mnemonic} {rd}, {immediate:#X}"),
            Form::Jump => format!("{mnemonic} {rd}, {}", target()),
            Form::System => mnemonic.to_owned(),
        }
    }
}
