//! Instructions as the assembler reads them.

use super::{Instruction, Operand, Register, Unary};
use crate::machine::{self, Address, Bits, Labels};
use std::fmt::{Display, Formatter, Result};

impl Display for Register {
    fn fmt(&self, out: &mut Formatter) -> Result {
        write!(out, "R{}", self.0)
    }
}

impl<R: Display> Display for Operand<R> {
    fn fmt(&self, out: &mut Formatter) -> Result {
        if self.indirect {
            write!(out, "({})", self.register)
        } else {
            write!(out, "{}", self.register)
        }
    }
}

impl<R: Display + Copy, A: Display> Display for Instruction<R, A> {
    fn fmt(&self, out: &mut Formatter) -> Result {
        out.write_str(self.kind().row().mnemonic)?;
        match self {
            Self::Ternary {
                dest,
                first,
                second,
                modifiers,
                ..
            } => {
                write!(out, " {dest} {first} {second}")?;
                match (modifiers.carry, modifiers.unsigned) {
                    (false, false) => Ok(()),
                    (true, false) => out.write_str(" /* CARRY */"),
                    (false, true) => out.write_str(" /* UNSIGNED */"),
                    (true, true) => out.write_str(" /* CARRY, UNSIGNED */"),
                }
            }
            Self::Binary {
                dest,
                source,
                immediate,
                ..
            } => write!(out, " {dest} {source} #{immediate}"),
            Self::Unary {
                operation: Unary::Nothing | Unary::Halt,
                ..
            } => Ok(()),
            Self::Unary {
                register, address, ..
            } => write!(out, " {register} {address}"),
            Self::Jump { target, .. } => write!(out, " {target}"),
        }
    }
}

/// The text of the instruction at `here`, with a label for its address if there is one.
pub fn with_labels(instruction: Instruction, here: Address, labels: &Labels) -> String {
    let name = instruction
        .referenced_address(here)
        .and_then(|address| labels.name_at(address));
    instruction
        .map(
            |register| register,
            |number| name.map_or_else(|| number.to_string(), str::to_owned),
        )
        .to_string()
}

pub fn describe(cells: &[Bits], here: Address, labels: &Labels) -> Option<machine::Instruction> {
    let instruction = Instruction::decode(*cells.first()?);
    Some(machine::Instruction {
        length: 1,
        text: with_labels(instruction, here, labels),
        flow: instruction.flow(here),
    })
}
