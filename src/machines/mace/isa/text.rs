//! Instructions as text that the assembler reads.

use super::alu::Modifiers;
use super::instruction::{Instruction, Operand, Register};
use super::opcode::Unary;
use crate::machine::{Address, Labels};
use std::fmt::{self, Display, Formatter};

impl Display for Register {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        write!(out, "R{}", self.0)
    }
}

impl<R: Display> Display for Operand<R> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        if self.indirect {
            write!(out, "({})", self.register)
        } else {
            write!(out, "{}", self.register)
        }
    }
}

impl<R: Display + Copy, A: Display> Display for Instruction<R, A> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        out.write_str(self.opcode().row().mnemonic)?;
        match self {
            Self::Ternary {
                dest,
                first,
                second,
                modifiers,
                ..
            } => {
                write!(out, " {dest} {first} {second}")?;
                out.write_str(comment_on(*modifiers))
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

/// Assembly has no way to write modifiers, so they show in a comment.
fn comment_on(modifiers: Modifiers) -> &'static str {
    if modifiers.carry && modifiers.unsigned {
        " /* CARRY, UNSIGNED */"
    } else if modifiers.carry {
        " /* CARRY */"
    } else if modifiers.unsigned {
        " /* UNSIGNED */"
    } else {
        ""
    }
}

/// The text of the instruction at `here`, with a label for its address if there is one.
pub fn with_labels(instruction: Instruction, here: Address, labels: &Labels) -> String {
    if let Some(address) = instruction.referenced_address(here)
        && let Some(name) = labels.name_at(address)
    {
        return instruction.map_address(|_| name).to_string();
    }
    instruction.to_string()
}
