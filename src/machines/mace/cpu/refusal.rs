//! Why the executor did not run an instruction.

use crate::machines::mace::isa::{ArithmeticError, Register};

/// A refused instruction has changed nothing. The executor has only the registers and the memory,
/// so it leaves whatever needs more to the rest of the machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    Halt,
    /// `READ` needs the console, for a number to put in this register.
    Read(Register),
    /// `WRITE` needs the console, to print this number.
    Write(i32),
    /// There is no word at this address.
    OutsideMemory(i32),
    Arithmetic(ArithmeticError),
    /// The executor's `may_write` said no.
    MayNotWrite,
}
