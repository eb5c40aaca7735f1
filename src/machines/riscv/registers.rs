//! The registers, by the names that the calling convention gives them, and then the PC.

use crate::machine::{self, RegisterId, RegisterRole};
use std::fmt;

/// One of `x0` to `x31`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Register(pub RegisterId);

impl Register {
    pub const COUNT: RegisterId = 32;
    pub const ZERO: Self = Self(0);
    /// The return address.
    pub const RA: Self = Self(1);
    /// The stack pointer.
    pub const SP: Self = Self(2);
    pub const T0: Self = Self(5);
    /// The frame pointer, which is `s0`.
    pub const FP: Self = Self(8);
    /// The argument and the result of a system call.
    pub const A0: Self = Self(10);
    /// The number of a system call.
    pub const A7: Self = Self(17);
    pub const T6: Self = Self(31);

    /// A jump that leaves its return address in one of these is a call.
    #[inline(always)]
    pub fn is_link(self) -> bool {
        self == Self::RA || self == Self::T0
    }
}

impl fmt::Display for Register {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(REGISTERS[usize::from(self.0)].name)
    }
}

/// The program counter. The ids before it are those of `x0` to `x31`.
pub const PC: RegisterId = Register::COUNT;

/// Indexed by a register's id.
#[rustfmt::skip]
pub const REGISTERS: [machine::Register; 33] = [
    word("zero", RegisterRole::Zero),
    word("ra", RegisterRole::Pointer), word("sp", RegisterRole::Pointer),
    number("gp"), number("tp"), number("t0"), number("t1"), number("t2"),
    number("s0"), number("s1"),
    number("a0"), number("a1"), number("a2"), number("a3"),
    number("a4"), number("a5"), number("a6"), number("a7"),
    number("s2"), number("s3"), number("s4"), number("s5"), number("s6"),
    number("s7"), number("s8"), number("s9"), number("s10"), number("s11"),
    number("t3"), number("t4"), number("t5"), number("t6"),
    word("pc", RegisterRole::ProgramCounter),
];

const fn number(name: &'static str) -> machine::Register {
    word(name, RegisterRole::General)
}

const fn word(name: &'static str, role: RegisterRole) -> machine::Register {
    machine::Register {
        name,
        role,
        bits: 32,
    }
}

/// Takes `x5`, `t0` and `fp` alike, in any letter case.
pub fn register_named(name: &str) -> Option<Register> {
    if name.eq_ignore_ascii_case("fp") {
        return Some(Register::FP);
    }
    if let Some(digits) = name.strip_prefix(['x', 'X'])
        && let Ok(number @ 0..Register::COUNT) = digits.parse()
    {
        return Some(Register(number));
    }
    let has_name = |id: &RegisterId| REGISTERS[usize::from(*id)].name.eq_ignore_ascii_case(name);
    (0..Register::COUNT).find(has_name).map(Register)
}
