//! The registers, as the debugger knows them.

use super::isa::WORD_BITS;
use crate::machine::{Register, RegisterId, RegisterRole};

pub const PC: RegisterId = 0;
/// The stack pointer: the address of the first unused word.
pub const MSP: RegisterId = 1;
/// The display register of level 0. Those of the other levels follow it.
pub const FIRST_DISPLAY: RegisterId = 2;

/// In the order of their ids.
pub const REGISTERS: &[Register] = &[
    register("pc", RegisterRole::ProgramCounter),
    register("msp", RegisterRole::Pointer),
    // These hold addresses, but are shown signed, since one that is not set holds -32767.
    register("d0", RegisterRole::General),
    register("d1", RegisterRole::General),
    register("d2", RegisterRole::General),
    register("d3", RegisterRole::General),
    register("d4", RegisterRole::General),
    register("d5", RegisterRole::General),
    register("d6", RegisterRole::General),
    register("d7", RegisterRole::General),
    register("d8", RegisterRole::General),
    register("d9", RegisterRole::General),
    register("d10", RegisterRole::General),
    register("d11", RegisterRole::General),
    register("d12", RegisterRole::General),
    register("d13", RegisterRole::General),
    register("d14", RegisterRole::General),
    register("d15", RegisterRole::General),
];

const fn register(name: &'static str, role: RegisterRole) -> Register {
    Register {
        name,
        bits: WORD_BITS,
        role,
    }
}
