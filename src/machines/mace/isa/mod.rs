//! What MACE's instructions are, as bits and as text. What they do is in `cpu`.

mod alu;
mod encoding;
mod table;
mod text;

pub use alu::{Condition, Flags, Modifiers, Operation};
pub use encoding::{ADDRESS_RANGE, Field, IMMEDIATE_RANGE};
pub use table::{Kind, TABLE, index_of, reference};
pub use text::{describe, with_labels};

use crate::machine::{Address, Flow};

/// Code and data share this many words.
pub const MEMORY_WORDS: usize = 4096;

/// One of R0 to R31.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Register(pub u8);

impl Register {
    pub const ZERO: Self = Self(0);
    pub const COUNT: u8 = 32;
}

/// A register, or when indirect the word of memory that it points to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operand<R = Register> {
    pub register: R,
    pub indirect: bool,
}

impl<R> Operand<R> {
    pub const fn direct(register: R) -> Self {
        Self {
            register,
            indirect: false,
        }
    }

    pub const fn indirect(register: R) -> Self {
        Self {
            register,
            indirect: true,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    Nothing,
    MoveAddress,
    Call,
    Return,
    Load,
    Store,
    Halt,
    Set(Condition),
    Read,
    Write,
    ExchangeFlags,
}

impl Unary {
    pub const fn uses_address(self) -> bool {
        matches!(
            self,
            Self::MoveAddress | Self::Call | Self::Load | Self::Store
        )
    }
}

/// An instruction with registers `R` and addresses `A`. The machine's own are numbers; the assembler's
/// addresses are labels, and the compiler's registers are unbounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction<R = Register, A = i32> {
    Ternary {
        operation: Operation,
        dest: Operand<R>,
        first: R,
        second: Operand<R>,
        modifiers: Modifiers,
    },
    Binary {
        operation: Operation,
        dest: R,
        source: R,
        immediate: i32,
    },
    Unary {
        operation: Unary,
        register: R,
        address: A,
    },
    /// In the machine, `target` is the distance from the jump itself.
    Jump { condition: Condition, target: A },
}

impl<R: Copy, A> Instruction<R, A> {
    pub const fn kind(&self) -> Kind {
        match *self {
            Self::Ternary { operation, .. } => Kind::Ternary(operation),
            Self::Binary { operation, .. } => Kind::Binary(operation),
            Self::Unary { operation, .. } => Kind::Unary(operation),
            Self::Jump { condition, .. } => Kind::Jump(condition),
        }
    }

    /// The same instruction with other registers and another address.
    pub fn map<S, B>(
        self,
        mut rename: impl FnMut(R) -> S,
        resolve: impl FnOnce(A) -> B,
    ) -> Instruction<S, B> {
        match self {
            Self::Ternary {
                operation,
                dest,
                first,
                second,
                modifiers,
            } => Instruction::Ternary {
                operation,
                dest: Operand {
                    register: rename(dest.register),
                    indirect: dest.indirect,
                },
                first: rename(first),
                second: Operand {
                    register: rename(second.register),
                    indirect: second.indirect,
                },
                modifiers,
            },
            Self::Binary {
                operation,
                dest,
                source,
                immediate,
            } => Instruction::Binary {
                operation,
                dest: rename(dest),
                source: rename(source),
                immediate,
            },
            Self::Unary {
                operation,
                register,
                address,
            } => Instruction::Unary {
                operation,
                register: rename(register),
                address: resolve(address),
            },
            Self::Jump { condition, target } => Instruction::Jump {
                condition,
                target: resolve(target),
            },
        }
    }

    /// The register that it writes.
    pub fn defines(&self) -> Option<R> {
        match *self {
            Self::Ternary { dest, .. } => (!dest.indirect).then_some(dest.register),
            Self::Binary { dest, .. } => Some(dest),
            Self::Unary {
                operation: Unary::Nothing | Unary::Halt | Unary::Store | Unary::Write,
                ..
            } => None,
            Self::Unary { register, .. } => Some(register),
            Self::Jump { .. } => None,
        }
    }

    /// The registers that it reads.
    pub fn uses(&self) -> impl Iterator<Item = R> + use<R, A> {
        use Unary::{Call, ExchangeFlags, Return, Store, Write};
        let registers = match *self {
            Self::Ternary {
                dest,
                first,
                second,
                ..
            } => [
                Some(first),
                Some(second.register),
                dest.indirect.then_some(dest.register),
            ],
            Self::Binary { source, .. } => [Some(source), None, None],
            Self::Unary {
                operation: Call | Return | Store | Write | ExchangeFlags,
                register,
                ..
            } => [Some(register), None, None],
            Self::Unary { .. } | Self::Jump { .. } => [None; 3],
        };
        registers.into_iter().flatten()
    }
}

impl Instruction {
    /// Where execution can go when this instruction is at `here`.
    pub fn flow(self, here: Address) -> Flow {
        match self {
            Self::Jump {
                condition: Condition::Never,
                ..
            } => Flow::Next,
            Self::Jump {
                condition: Condition::Always,
                target,
            } => Flow::Jump(here.wrapping_add_signed(target)),
            Self::Jump { target, .. } => Flow::Branch(here.wrapping_add_signed(target)),
            Self::Unary {
                operation: Unary::Call,
                address,
                ..
            } => Flow::Call(address.cast_unsigned()),
            Self::Unary {
                operation: Unary::Return,
                ..
            } => Flow::Indirect,
            Self::Unary {
                operation: Unary::Halt,
                ..
            } => Flow::Halt,
            _ => Flow::Next,
        }
    }

    /// The address that it names when it is at `here`, if it uses one.
    pub fn referenced_address(self, here: Address) -> Option<Address> {
        match self {
            Self::Jump { target, .. } => Some(here.wrapping_add_signed(target)),
            Self::Unary {
                operation, address, ..
            } if operation.uses_address() => Some(address.cast_unsigned()),
            _ => None,
        }
    }
}
