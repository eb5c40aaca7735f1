//! Instructions as the code generator makes them, before labels have names or addresses.

use super::runtime::Helper;
use super::tree::{Constant, FunctionId};
use crate::machines::lion::isa::{self, Opcode};
use crate::machines::lion::registers;
use std::fmt;

/// An instruction takes this many words.
pub const WIDTH: u32 = isa::INSTRUCTION_WORDS as u32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Register(pub u8);

impl Register {
    /// Always holds zero.
    pub const ZERO: Self = Self(registers::ZERO);
    /// `$a0` to `$a3`, which carry arguments to a function.
    pub const ARGUMENTS: [Self; 4] = Self::run_from(1);
    /// `$t0` to `$t9`, for values that are half worked out. A call may overwrite them.
    pub const TEMPORARIES: [Self; 10] = Self::run_from(5);
    /// `$r0` to `$r12`, for variables. A function that uses one puts its old value back.
    pub const SAVED: [Self; 13] = Self::run_from(15);
    /// Carries a function's result.
    pub const RESULT: Self = Self::TEMPORARIES[0];
    /// Scratch space within the few instructions of one operation.
    pub const AT: Self = Self(registers::AT);
    /// The base pointer, from which a function finds the words of its frame.
    pub const BP: Self = Self(registers::BP);
    /// The stack pointer.
    pub const SP: Self = Self(registers::SP);
    /// The return address.
    pub const RA: Self = Self(registers::RA);

    /// `N` registers in a row. Rust takes `N` from the type of the array that is asked for. This
    /// runs at compile time, where `for` is not allowed.
    const fn run_from<const N: usize>(first: u8) -> [Self; N] {
        let mut run = [Self::ZERO; N];
        let mut index = 0;
        while index < N {
            run[index] = Self(first + index as u8);
            index += 1;
        }
        run
    }
}

impl fmt::Display for Register {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(registers::register_name(self.0))
    }
}

/// A register plus a constant: what `addi`, `lw` and `sw` work out for free.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Sum {
    pub base: Register,
    pub offset: Constant,
}

impl Sum {
    pub const fn new(base: Register, offset: i32) -> Self {
        Self {
            base,
            offset: Constant::Number(offset as u16),
        }
    }

    /// A register alone.
    pub const fn of(base: Register) -> Self {
        Self::new(base, 0)
    }

    /// A constant alone.
    pub const fn constant(offset: Constant) -> Self {
        Self {
            base: Register::ZERO,
            offset,
        }
    }

    pub const fn number(value: u16) -> Self {
        Self::constant(Constant::Number(value))
    }

    /// The address of a word of the current function's frame.
    pub const fn in_frame(offset: i32) -> Self {
        Self::new(Register::BP, offset)
    }

    pub fn as_register(self) -> Option<Register> {
        match self.offset {
            Constant::ZERO => Some(self.base),
            _ => None,
        }
    }

    pub fn as_number(self) -> Option<u16> {
        match self.offset {
            Constant::Number(value) if self.base == Register::ZERO => Some(value),
            _ => None,
        }
    }
}

/// A place that a jump can go to. Each function numbers its labels from 0.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Label(pub usize);

/// What a branch can ask: whether two registers are equal, or whether they differ.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Test {
    pub left: Register,
    pub right: Register,
    pub passes_if_equal: bool,
}

impl Test {
    pub fn equal(left: Register, right: Register) -> Self {
        Self {
            left,
            right,
            passes_if_equal: true,
        }
    }

    pub fn not_zero(register: Register) -> Self {
        Self::equal(register, Register::ZERO).opposite()
    }

    pub fn opposite(self) -> Self {
        Self {
            passes_if_equal: !self.passes_if_equal,
            ..self
        }
    }
}

/// The operands are in the order of the assembly, where the destination comes first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Instruction {
    /// Such as `add to, left, right`.
    Alu(Opcode, Register, Register, Register),
    /// Such as `andi to, left, number`.
    Immediate(Opcode, Register, Register, u16),
    /// `addi to, base, offset`, which is also `li` and `mov`.
    Set(Register, Sum),
    /// `lw to, offset(base)`
    Load(Register, Sum),
    /// `sw from, offset(base)`
    Store(Register, Sum),
    /// Jumps if the test passes.
    Branch(Test, Label),
    Jump(Label),
    Call(FunctionId),
    CallHelper(Helper),
    /// Unless the register is zero, jumps to a helper that faults.
    FaultIf(Register, Helper),
    Return,
}

impl Instruction {
    /// The register that it names to write, so that it can be changed.
    pub fn destination_mut(&mut self) -> Option<&mut Register> {
        match self {
            Self::Alu(_, to, ..)
            | Self::Immediate(_, to, ..)
            | Self::Set(to, _)
            | Self::Load(to, _) => Some(to),
            _ => None,
        }
    }

    pub fn destination(mut self) -> Option<Register> {
        self.destination_mut().copied()
    }

    /// Whether it names `register` to read.
    pub fn reads(self, register: Register) -> bool {
        match self {
            Self::Alu(_, _, left, right) => left == register || right == register,
            Self::Immediate(_, _, left, _) => left == register,
            Self::Set(_, sum) | Self::Load(_, sum) => sum.base == register,
            Self::Store(from, address) => from == register || address.base == register,
            Self::Branch(test, _) => test.left == register || test.right == register,
            Self::FaultIf(tested, _) => tested == register,
            Self::Jump(_) | Self::Call(_) | Self::CallHelper(_) | Self::Return => false,
        }
    }

    /// The offset of its [`Sum`], which may be an address in some data.
    pub fn constant(self) -> Option<Constant> {
        match self {
            Self::Set(_, sum) | Self::Load(_, sum) | Self::Store(_, sum) => Some(sum.offset),
            _ => None,
        }
    }

    /// Where it may jump to.
    pub fn target(self) -> Option<Label> {
        match self {
            Self::Branch(_, label) | Self::Jump(label) => Some(label),
            _ => None,
        }
    }

    pub fn callee(self) -> Option<FunctionId> {
        match self {
            Self::Call(callee) => Some(callee),
            _ => None,
        }
    }

    pub fn helper(self) -> Option<Helper> {
        match self {
            Self::CallHelper(helper) | Self::FaultIf(_, helper) => Some(helper),
            _ => None,
        }
    }

    pub fn is_call(self) -> bool {
        matches!(self, Self::Call(_) | Self::CallHelper(_))
    }
}
