//! The registers: their numbers, their names and their roles.

use super::isa::WORD_BITS;
use crate::machine::RegisterRole::{General, Pointer, ProgramCounter, Zero};
use crate::machine::{Register, RegisterId, RegisterRole};

/// Always reads 0, and ignores writes.
pub const ZERO: RegisterId = 0;
/// The assembler's temporary, which macros may overwrite.
pub const AT: RegisterId = 28;
/// The base pointer, from which a routine finds its variables on the stack.
pub const BP: RegisterId = 29;
/// The stack pointer.
pub const SP: RegisterId = 30;
/// The return address.
pub const RA: RegisterId = 31;
/// The debugger's number for the program counter. No instruction can name it.
pub const PC: RegisterId = 32;

/// How many registers a program can name: all that come before [`PC`].
pub const NAMEABLE: usize = PC as usize;

/// In the order of their numbers. By convention `$a` registers carry arguments, `$t` registers are
/// temporaries, and `$r` registers hold variables.
pub static REGISTERS: [Register; NAMEABLE + 1] = [
    register("$zero", Zero),
    register("$a0", General),
    register("$a1", General),
    register("$a2", General),
    register("$a3", General),
    register("$t0", General),
    register("$t1", General),
    register("$t2", General),
    register("$t3", General),
    register("$t4", General),
    register("$t5", General),
    register("$t6", General),
    register("$t7", General),
    register("$t8", General),
    register("$t9", General),
    register("$r0", General),
    register("$r1", General),
    register("$r2", General),
    register("$r3", General),
    register("$r4", General),
    register("$r5", General),
    register("$r6", General),
    register("$r7", General),
    register("$r8", General),
    register("$r9", General),
    register("$r10", General),
    register("$r11", General),
    register("$r12", General),
    register("$at", General),
    register("$bp", Pointer),
    register("$sp", Pointer),
    register("$ra", Pointer),
    register("PC", ProgramCounter),
];

const fn register(name: &'static str, role: RegisterRole) -> Register {
    Register {
        name,
        bits: WORD_BITS,
        role,
    }
}

pub fn register_name(register: RegisterId) -> &'static str {
    REGISTERS[usize::from(register)].name
}

/// Reads `$t0`, `$T0`, `t0` or `$5`.
pub fn register_named(name: &str) -> Option<RegisterId> {
    if let Some(after_dollar) = name.strip_prefix('$')
        && let Ok(number @ 0..PC) = after_dollar.parse()
    {
        return Some(number);
    }
    let bare = name.strip_prefix('$').unwrap_or(name);
    let has_name = |&register: &RegisterId| register_name(register)[1..].eq_ignore_ascii_case(bare);
    (0..PC).find(has_name).or_else(|| numbered_register(bare))
}

/// The report's listings count `r` up to 31. Past `$r12`, that is the register's own number.
pub fn numbered_register(name: &str) -> Option<RegisterId> {
    let digits = name.trim_start_matches('$').strip_prefix(['r', 'R'])?;
    match digits.parse() {
        Ok(number @ 13..PC) => Some(number),
        _ => None,
    }
}
