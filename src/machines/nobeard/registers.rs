//! The registers, as the debugger knows them.

use crate::machine::{Register, RegisterId, RegisterRole};

pub const PC: RegisterId = 0;
/// The frame pointer: where the frame with the variables starts.
pub const FP: RegisterId = 1;
/// The stack pointer: the address of the last word in use.
pub const TOP: RegisterId = 2;

/// In the order of their ids.
pub const REGISTERS: &[Register] = &[
    Register {
        name: "pc",
        bits: 32,
        role: RegisterRole::ProgramCounter,
    },
    Register {
        name: "fp",
        bits: 32,
        role: RegisterRole::Pointer,
    },
    Register {
        name: "top",
        bits: 32,
        role: RegisterRole::Pointer,
    },
];
