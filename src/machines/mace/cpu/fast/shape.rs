//! Splits an instruction into its shape and its operands, so that the executor can be specialised.
//!
//! The *shape* is all that the executor makes decisions on: the opcode, and which operands are
//! indirect. The *operands* are the rest: which registers, and what number. A function with a
//! parameter `<const SHAPE: Shape>`, a *const generic*, is compiled once for each shape that it is
//! used with. In each copy the shape is a constant, so the compiler makes those decisions itself,
//! and leaves a few host instructions. We get a special routine for each shape, yet write no
//! meaning twice. The invariant is that an instruction's shape and operands, put together again,
//! are that same instruction.

use crate::machines::mace::isa::{
    Instruction, Modifiers, Opcode, Operand, Register, TABLE, index_of,
};

/// A row of the table in the low six bits, and a bit for each operand that can be indirect. It is
/// a number because a const generic cannot be a struct.
pub type Shape = u8;

const ROW_BITS: Shape = 0b0011_1111;
pub const INDIRECT_DEST: Shape = 0b0100_0000;
pub const INDIRECT_SECOND: Shape = 0b1000_0000;

/// The shape of `mnemonic` with no indirect operand.
pub const fn shape_named(mnemonic: &str) -> Shape {
    index_of(mnemonic).expect("a mnemonic") as Shape
}

pub const fn opcode_of(shape: Shape) -> Opcode {
    TABLE[(shape & ROW_BITS) as usize].opcode
}

/// An instruction with modifiers has no shape: those are too rare to be worth routines.
pub fn shape_of(instruction: Instruction) -> Option<Shape> {
    if instruction.has_modifiers() {
        return None;
    }
    let mut shape = instruction.opcode().index() as Shape;
    if let Instruction::Ternary { dest, second, .. } = instruction {
        if dest.indirect {
            shape |= INDIRECT_DEST;
        }
        if second.indirect {
            shape |= INDIRECT_SECOND;
        }
    }
    Some(shape)
}

/// The operands of an instruction of any format. Those that it lacks are 0.
#[derive(Clone, Copy, Default)]
pub struct Operands {
    dest: Register,
    first: Register,
    second: Register,
    /// An immediate, an address or a jump's distance.
    number: i32,
}

impl Operands {
    pub fn of(instruction: Instruction) -> Self {
        let mut operands = Self::default();
        match instruction {
            Instruction::Ternary {
                dest,
                first,
                second,
                ..
            } => {
                operands.dest = dest.register;
                operands.first = first;
                operands.second = second.register;
            }
            Instruction::Binary {
                dest,
                source,
                immediate,
                ..
            } => {
                operands.dest = dest;
                operands.first = source;
                operands.number = immediate;
            }
            Instruction::Unary {
                register, address, ..
            } => {
                operands.dest = register;
                operands.number = address;
            }
            Instruction::Jump { target, .. } => operands.number = target,
        }
        operands
    }

    /// Puts the instruction together again. `const { .. }` is worked out by the compiler, so
    /// nothing is left to decide at run time.
    #[inline(always)]
    pub fn with_shape<const SHAPE: Shape>(&self) -> Instruction {
        match const { opcode_of(SHAPE) } {
            Opcode::Ternary(operation) => Instruction::Ternary {
                operation,
                dest: Operand {
                    register: self.dest,
                    indirect: (SHAPE & INDIRECT_DEST) != 0,
                },
                first: self.first,
                second: Operand {
                    register: self.second,
                    indirect: (SHAPE & INDIRECT_SECOND) != 0,
                },
                modifiers: Modifiers::NONE,
            },
            Opcode::Binary(operation) => Instruction::Binary {
                operation,
                dest: self.dest,
                source: self.first,
                immediate: self.number,
            },
            Opcode::Unary(operation) => Instruction::Unary {
                operation,
                register: self.dest,
                address: self.number,
            },
            Opcode::Jump(condition) => Instruction::Jump {
                condition,
                target: self.number,
            },
        }
    }
}
