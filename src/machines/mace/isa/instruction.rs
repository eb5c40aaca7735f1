//! A decoded instruction, and what can be told of it without running it.

use super::alu::{Modifiers, Operation};
use super::flags::Condition;
use super::opcode::{Opcode, Unary};
use crate::machine::{Address, Flow};

/// One of R0 to R31.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Register(pub u8);

impl Register {
    /// R0, which always reads 0.
    pub const ZERO: Self = Self(0);
    pub const COUNT: u8 = 32;
}

/// A register, or when indirect the word of memory that it points to: `R1` or `(R1)`.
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

/// An instruction in one of the four formats, with registers of type `R` and addresses of type `A`.
///
/// Plain `Instruction` is the machine's own, where both are numbers. The assembler's addresses are
/// labels, and the compiler's registers are unbounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction<R = Register, A = i32> {
    /// Such as `ADD R1 R2 (R3)`.
    Ternary {
        operation: Operation,
        dest: Operand<R>,
        first: R,
        second: Operand<R>,
        modifiers: Modifiers,
    },
    /// Such as `ADDI R1 R2 #5`.
    Binary {
        operation: Operation,
        dest: R,
        source: R,
        immediate: i32,
    },
    /// Such as `LOAD R1 total`.
    Unary {
        operation: Unary,
        register: R,
        address: A,
    },
    /// Such as `BEQ done`. In the machine, `target` is the distance from the jump itself.
    Jump { condition: Condition, target: A },
}

impl<R: Copy, A> Instruction<R, A> {
    pub const fn opcode(&self) -> Opcode {
        match *self {
            Self::Ternary { operation, .. } => Opcode::Ternary(operation),
            Self::Binary { operation, .. } => Opcode::Binary(operation),
            Self::Unary { operation, .. } => Opcode::Unary(operation),
            Self::Jump { condition, .. } => Opcode::Jump(condition),
        }
    }

    /// Whether its CARRY or UNSIGNED bit is set.
    pub fn has_modifiers(&self) -> bool {
        match *self {
            Self::Ternary { modifiers, .. } => modifiers != Modifiers::NONE,
            _ => false,
        }
    }

    /// The same instruction with each register passed through `rename`, from left to right, and
    /// its address through `resolve`.
    pub fn map<NewR, NewA>(
        self,
        mut rename: impl FnMut(R) -> NewR,
        resolve: impl FnOnce(A) -> NewA,
    ) -> Instruction<NewR, NewA> {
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

    /// The same instruction with its address, if it has one, passed through `resolve`.
    pub fn map_address<NewA>(self, resolve: impl FnOnce(A) -> NewA) -> Instruction<R, NewA> {
        self.map(|register| register, resolve)
    }

    /// The register that it writes.
    pub fn defines(&self) -> Option<R> {
        match *self {
            Self::Ternary { dest, .. } if dest.indirect => None,
            Self::Ternary { dest, .. } => Some(dest.register),
            Self::Binary { dest, .. } => Some(dest),
            Self::Unary {
                operation: Unary::Nothing | Unary::Halt | Unary::Store | Unary::Write,
                ..
            } => None,
            Self::Unary { register, .. } => Some(register),
            Self::Jump { .. } => None,
        }
    }

    /// The registers that it reads. `use<R, A>` says that the iterator does not borrow `self`.
    pub fn uses(&self) -> impl Iterator<Item = R> + use<R, A> {
        // The compiler asks this often, and an array needs no allocation.
        let registers = match *self {
            Self::Ternary {
                dest,
                first,
                second,
                ..
            } => {
                let pointer = dest.indirect.then_some(dest.register);
                [Some(first), Some(second.register), pointer]
            }
            Self::Binary { source, .. } => [Some(source), None, None],
            Self::Unary {
                operation,
                register,
                ..
            } if operation.reads_register() => [Some(register), None, None],
            Self::Unary { .. } | Self::Jump { .. } => [None, None, None],
        };
        registers.into_iter().flatten()
    }
}

impl Instruction {
    /// Where execution can go when this instruction is at `here`.
    pub fn flow(self, here: Address) -> Flow {
        match self {
            Self::Ternary { .. } | Self::Binary { .. } => Flow::Next,
            Self::Unary {
                operation, address, ..
            } => match operation {
                Unary::Call => Flow::Call(address.cast_unsigned()),
                Unary::Return => Flow::Indirect,
                Unary::Halt => Flow::Halt,
                _ => Flow::Next,
            },
            Self::Jump { condition, target } => {
                let destination = here.wrapping_add_signed(target);
                match condition {
                    Condition::Never => Flow::Next,
                    Condition::Always => Flow::Jump(destination),
                    _ => Flow::Branch(destination),
                }
            }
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
