//! What the code generator makes: instructions whose labels have no names yet, and marks for the debugger.

use super::runtime::Helper;
use super::tree::{Constant, FunctionId, LocalId};
use crate::machines::lion::isa::{self, Op};
use crate::source::LineNumber;
use std::fmt;

/// An instruction takes this many words.
pub const WIDTH: u32 = isa::INSTRUCTION_WORDS as u32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Register(pub u8);

impl Register {
    pub const ZERO: Self = Self(isa::ZERO);
    pub const ARGUMENTS: [Self; 4] = Self::run_from(1);
    pub const TEMPORARIES: [Self; 10] = Self::run_from(5);
    /// A function that uses one of these puts its old value back.
    pub const SAVED: [Self; 13] = Self::run_from(15);
    pub const RESULT: Self = Self::TEMPORARIES[0];
    pub const AT: Self = Self(isa::AT);
    pub const BP: Self = Self(isa::BP);
    pub const SP: Self = Self(isa::SP);
    pub const RA: Self = Self(isa::RA);

    const fn run_from<const N: usize>(first: u8) -> [Self; N] {
        let (mut run, mut index) = ([Self(0); N], 0);
        while index < N {
            run[index] = Self(first + index as u8);
            index += 1;
        }
        run
    }
}

impl fmt::Display for Register {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(isa::register_name(self.0))
    }
}

/// A register plus a constant: what `addi`, `lw` and `sw` work out for free.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Sum {
    pub base: Register,
    pub offset: Constant,
}

impl Sum {
    pub const fn of(base: Register) -> Self {
        Self {
            base,
            offset: Constant::ZERO,
        }
    }

    pub const fn new(base: Register, offset: i32) -> Self {
        Self {
            base,
            offset: Constant::Number(offset as u16),
        }
    }

    pub const fn number(value: u16) -> Self {
        Self {
            base: Register::ZERO,
            offset: Constant::Number(value),
        }
    }

    pub fn as_number(self) -> Option<u16> {
        match self {
            Self {
                base: Register::ZERO,
                offset: Constant::Number(value),
            } => Some(value),
            _ => None,
        }
    }
}

/// An index into [`Routine::labels`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Label(pub usize);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Instruction {
    /// The destination comes first, as in the assembly.
    Alu(Op, Register, Register, Register),
    Immediate(Op, Register, Register, u16),
    /// `addi`, which is also `li` and `mov`.
    Set(Register, Sum),
    Load(Register, Sum),
    Store(Register, Sum),
    Branch(Test, Label),
    Jump(Label),
    Call(FunctionId),
    CallHelper(Helper),
    Return,
}

/// True if the registers are equal, or if they are not.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Test {
    pub left: Register,
    pub right: Register,
    pub equal: bool,
}

impl Test {
    pub fn opposite(self) -> Self {
        Self {
            equal: !self.equal,
            ..self
        }
    }
}

impl Instruction {
    /// The register that it names to write.
    pub fn destination(&mut self) -> Option<&mut Register> {
        match self {
            Self::Alu(_, to, ..)
            | Self::Immediate(_, to, ..)
            | Self::Set(to, _)
            | Self::Load(to, _) => Some(to),
            _ => None,
        }
    }

    pub fn written(mut self) -> Option<Register> {
        self.destination().copied()
    }

    pub fn constant(self) -> Option<Constant> {
        match self {
            Self::Set(_, sum) | Self::Load(_, sum) | Self::Store(_, sum) => Some(sum.offset),
            _ => None,
        }
    }

    pub fn callee(self) -> Option<FunctionId> {
        if let Self::Call(callee) = self {
            Some(callee)
        } else {
            None
        }
    }

    pub fn helper(self) -> Option<Helper> {
        if let Self::CallHelper(helper) = self {
            Some(helper)
        } else {
            None
        }
    }

    pub fn reads(self, register: Register) -> bool {
        match self {
            Self::Alu(_, _, left, right) | Self::Branch(Test { left, right, .. }, _) => {
                [left, right].contains(&register)
            }
            Self::Immediate(_, _, base, _)
            | Self::Set(_, Sum { base, .. })
            | Self::Load(_, Sum { base, .. }) => base == register,
            Self::Store(from, address) => [from, address.base].contains(&register),
            Self::Jump(_) | Self::Call(_) | Self::CallHelper(_) | Self::Return => false,
        }
    }

    pub fn target(self) -> Option<Label> {
        match self {
            Self::Branch(_, label) | Self::Jump(label) => Some(label),
            _ => None,
        }
    }

    pub fn is_call(self) -> bool {
        matches!(self, Self::Call(_) | Self::CallHelper(_))
    }
}

#[derive(Clone, Copy)]
pub enum Entry {
    Instruction {
        instruction: Instruction,
        line: LineNumber,
        is_stop: bool,
    },
    Label(Label),
    /// From here on the variable is visible, and has its value.
    Open(LocalId),
    Close(LocalId),
    /// The prologue ends here.
    Body,
    Epilogue,
}

impl Entry {
    pub fn instruction(&self) -> Option<Instruction> {
        match *self {
            Self::Instruction { instruction, .. } => Some(instruction),
            _ => None,
        }
    }
}

/// Where a variable lives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Slot {
    Register(Register),
    /// This far from `$bp`.
    Frame(i32),
}

impl fmt::Display for Slot {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Register(register) => register.fmt(formatter),
            Self::Frame(offset) => write!(formatter, "{offset}($bp)"),
        }
    }
}

/// The code of one function.
pub struct Routine {
    pub function: FunctionId,
    pub entries: Vec<Entry>,
    /// What each label is for, and the line that it belongs to.
    pub labels: Vec<(&'static str, LineNumber)>,
    /// By local. One in dead code has none.
    pub slots: Vec<Option<Slot>>,
    /// How far the prologue moves `$sp`.
    pub frame_words: u32,
}

impl Routine {
    pub fn words(&self) -> u32 {
        self.instructions().count() as u32 * WIDTH
    }

    pub fn instructions(&self) -> impl Iterator<Item = Instruction> {
        self.entries.iter().filter_map(Entry::instruction)
    }
}
