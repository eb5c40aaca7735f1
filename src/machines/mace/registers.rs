//! The registers as the debugger sees them: R0 to R31, then the PC and the PSW.

use crate::machine::{Register, RegisterId, RegisterRole};

/// The program counter. The ids before it are those of R0 to R31.
pub const PC: RegisterId = 32;
/// The program status word, which holds the flags.
pub const PSW: RegisterId = 33;

/// The bits of the PSW, from the lowest.
const FLAGS: &[(&str, &str)] = &[
    ("C", "carry or borrow"),
    ("V", "overflow"),
    ("Z", "zero"),
    ("N", "negative"),
];

/// Indexed by a register's id.
#[rustfmt::skip]
pub const REGISTERS: [Register; 34] = [
    register("R0", RegisterRole::Zero),
    general("R1"), general("R2"), general("R3"),
    general("R4"), general("R5"), general("R6"), general("R7"),
    general("R8"), general("R9"), general("R10"), general("R11"),
    general("R12"), general("R13"), general("R14"), general("R15"),
    general("R16"), general("R17"), general("R18"), general("R19"),
    general("R20"), general("R21"), general("R22"), general("R23"),
    general("R24"), general("R25"), general("R26"), general("R27"),
    general("R28"), general("R29"), general("R30"), general("R31"),
    register("PC", RegisterRole::ProgramCounter),
    register("PSW", RegisterRole::Flags(FLAGS)),
];

const fn general(name: &'static str) -> Register {
    register(name, RegisterRole::General)
}

const fn register(name: &'static str, role: RegisterRole) -> Register {
    Register {
        name,
        bits: 32,
        role,
    }
}
