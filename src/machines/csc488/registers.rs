//! The registers, as the debugger knows them.

use super::edition::Edition;
use super::isa::WORD_BITS;
use crate::machine::{Register, RegisterId, RegisterRole};

pub const PC: RegisterId = 0;
/// The stack pointer: the address of the first unused word.
pub const MSP: RegisterId = 1;
/// The display register of level 0. Those of the other levels follow it.
pub const FIRST_DISPLAY: RegisterId = 2;

/// In the order of their ids.
pub const fn of(edition: Edition) -> &'static [Register] {
    let count = FIRST_DISPLAY as usize + edition.display_size;
    REGISTERS.split_at(count).0
}

#[rustfmt::skip]
const REGISTERS: &[Register] = &[
    register("pc", RegisterRole::ProgramCounter),
    register("msp", RegisterRole::Pointer),
    display("d0"), display("d1"), display("d2"), display("d3"),
    display("d4"), display("d5"), display("d6"), display("d7"),
    display("d8"), display("d9"), display("d10"), display("d11"),
    display("d12"), display("d13"), display("d14"), display("d15"),
    display("d16"), display("d17"), display("d18"), display("d19"),
    display("d20"), display("d21"), display("d22"), display("d23"),
    display("d24"), display("d25"), display("d26"), display("d27"),
    display("d28"), display("d29"), display("d30"), display("d31"),
];

/// It holds an address, but is shown signed, since one that is not set holds -32767.
const fn display(name: &'static str) -> Register {
    register(name, RegisterRole::General)
}

const fn register(name: &'static str, role: RegisterRole) -> Register {
    Register {
        name,
        bits: WORD_BITS,
        role,
    }
}
