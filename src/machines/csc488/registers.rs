//! The registers, as the debugger knows them.

use super::isa::DISPLAY_SIZE;
use crate::machine::{Register, RegisterId, RegisterRole};

pub const PC: RegisterId = 0;
pub const MSP: RegisterId = 1;
pub const FIRST_DISPLAY: RegisterId = 2;

pub static REGISTERS: [Register; 2 + DISPLAY_SIZE] = {
    const DISPLAY: [&str; DISPLAY_SIZE] = [
        "d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7", "d8", "d9", "d10", "d11", "d12", "d13",
        "d14", "d15",
    ];
    let mut registers = [Register {
        name: "pc",
        bits: 16,
        role: RegisterRole::ProgramCounter,
    }; _];
    registers[MSP as usize] = Register {
        name: "msp",
        bits: 16,
        role: RegisterRole::Pointer,
    };
    let mut level = 0;
    while level < DISPLAY_SIZE {
        // Signed, since one that is not set holds -32767.
        registers[FIRST_DISPLAY as usize + level] = Register {
            name: DISPLAY[level],
            bits: 16,
            role: RegisterRole::General,
        };
        level += 1;
    }
    registers
};
