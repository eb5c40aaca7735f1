//! How a target describes its instructions and registers to the back end.

use super::operands::{Label, Names, Virtual};
use crate::machine::RegisterId;

/// One of a target's instructions, on virtual registers.
///
/// The passes never learn what an instruction computes. To allocate registers it is enough to know
/// what it reads, what it writes, and where execution goes next. So each pass is *generic*: it is
/// written once, for any type `I` that has this trait, and Rust makes a copy for each target.
pub trait TargetInstruction: Copy {
    /// The machine register that always reads 0. It stands for [`Virtual::ZERO`].
    const ZERO_REGISTER: RegisterId;

    /// What stands before a variable's name in the label of its memory.
    const VARIABLE_PREFIX: &'static str;

    /// The machine registers that may be given out, with the first choice first. Each must hold 0
    /// when a program starts, and there must be at least as many as one instruction reads.
    fn usable_registers() -> Vec<RegisterId>;

    fn machine_register_name(register: RegisterId) -> String;

    /// The registers that it reads. [`Virtual::ZERO`] is left out, since it holds no value to keep.
    fn reads(self) -> impl Iterator<Item = Virtual>;

    /// The register that it writes, once it has read all the others. Never [`Virtual::ZERO`].
    fn writes(self) -> Option<Virtual>;

    /// The registers that it reads, and then the one that it writes.
    fn mentions(self) -> impl Iterator<Item = Virtual> {
        self.reads().chain(self.writes())
    }

    fn exit(self) -> Exit;

    /// The same instruction, with `rename(register)` in the place of each register.
    fn renamed(self, rename: impl Fn(Virtual) -> Virtual) -> Self;

    /// The instruction that makes this transfer.
    fn from_transfer(transfer: Transfer) -> Self;

    /// The reverse of [`Self::from_transfer`], and `None` for any other instruction.
    fn as_transfer(self) -> Option<Transfer>;

    /// As the target's assembly would have it.
    fn text(self, names: &dyn Names) -> String;
}

/// Where execution can go after an instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Next,
    Jump(Label),
    /// To the label or to the next instruction, as a condition decides.
    Branch(Label),
    Halt,
}

impl Exit {
    pub fn label(self) -> Option<Label> {
        match self {
            Self::Jump(label) | Self::Branch(label) => Some(label),
            Self::Next | Self::Halt => None,
        }
    }

    pub fn can_reach_next(self) -> bool {
        matches!(self, Self::Next | Self::Branch(_))
    }
}

/// A move between `register` and the word of memory that belongs to `owner`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transfer {
    Load { register: Virtual, owner: Virtual },
    Store { register: Virtual, owner: Virtual },
}
