//! Instructions to words and back.

use super::{Instruction, Kind, Modifiers, Operand, Register, TABLE, Unary};
use crate::machine::Bits;
use std::ops::RangeInclusive;

pub const IMMEDIATE_RANGE: RangeInclusive<i64> = -(1 << 15)..=(1 << 15) - 1;
pub const ADDRESS_RANGE: RangeInclusive<i64> = -(1 << 19)..=(1 << 19) - 1;

/// A run of bits in an instruction.
#[derive(Clone, Copy)]
pub struct Field {
    lowest: u8,
    pub width: u8,
}

impl Field {
    pub const FORMAT: Self = Self::bits(31, 30);
    pub const OPCODE: Self = Self::bits(29, 26);
    pub const DEST: Self = Self::bits(25, 21);
    pub const FIRST: Self = Self::bits(20, 16);
    pub const SECOND: Self = Self::bits(15, 11);
    pub const FLAG_BITS: Self = Self::bits(3, 0);
    pub const IMMEDIATE: Self = Self::bits(15, 0);
    pub const ADDRESS: Self = Self::bits(19, 0);
    /// The format and opcode together.
    const ROW: Self = Self::bits(31, 26);
    const CARRY: Self = Self::bits(0, 0);
    const UNSIGNED: Self = Self::bits(1, 1);
    const INDIRECT_DEST: Self = Self::bits(2, 2);
    const INDIRECT_SECOND: Self = Self::bits(3, 3);

    pub const fn bits(highest: u8, lowest: u8) -> Self {
        Self {
            lowest,
            width: highest - lowest + 1,
        }
    }

    pub const fn of(self, word: Bits) -> Bits {
        (word >> self.lowest) & ((1 << self.width) - 1)
    }

    const fn signed(self, word: Bits) -> i32 {
        (self.of(word) << (32 - self.width)).cast_signed() >> (32 - self.width)
    }

    /// `value`, cut to this field's width and moved to its place.
    fn holding(self, value: impl Into<Bits>) -> Bits {
        (value.into() & ((1 << self.width) - 1)) << self.lowest
    }
}

impl Instruction {
    /// Every word is an instruction: the machine ignores unused bits.
    #[inline]
    pub fn decode(word: Bits) -> Self {
        let register = |field: Field| Register(field.of(word) as u8);
        let flag = |field: Field| field.of(word) != 0;
        let address = Field::ADDRESS.signed(word);
        match TABLE[Field::ROW.of(word) as usize].kind {
            Kind::Ternary(operation) => Self::Ternary {
                operation,
                dest: Operand {
                    register: register(Field::DEST),
                    indirect: flag(Field::INDIRECT_DEST),
                },
                first: register(Field::FIRST),
                second: Operand {
                    register: register(Field::SECOND),
                    indirect: flag(Field::INDIRECT_SECOND),
                },
                modifiers: Modifiers {
                    carry: flag(Field::CARRY),
                    unsigned: flag(Field::UNSIGNED),
                },
            },
            Kind::Binary(operation) => Self::Binary {
                operation,
                dest: register(Field::DEST),
                source: register(Field::FIRST),
                immediate: Field::IMMEDIATE.signed(word),
            },
            Kind::Unary(operation @ (Unary::Nothing | Unary::Halt)) => Self::Unary {
                operation,
                register: Register::ZERO,
                address: 0,
            },
            Kind::Unary(operation) => Self::Unary {
                operation,
                register: register(Field::DEST),
                address,
            },
            Kind::Jump(condition) => Self::Jump {
                condition,
                target: address,
            },
        }
    }

    pub fn encode(self) -> Bits {
        let operands = match self {
            Self::Ternary {
                dest,
                first,
                second,
                modifiers,
                ..
            } => {
                Field::DEST.holding(dest.register.0)
                    | Field::FIRST.holding(first.0)
                    | Field::SECOND.holding(second.register.0)
                    | Field::INDIRECT_SECOND.holding(second.indirect)
                    | Field::INDIRECT_DEST.holding(dest.indirect)
                    | Field::UNSIGNED.holding(modifiers.unsigned)
                    | Field::CARRY.holding(modifiers.carry)
            }
            Self::Binary {
                dest,
                source,
                immediate,
                ..
            } => {
                Field::DEST.holding(dest.0)
                    | Field::FIRST.holding(source.0)
                    | Field::IMMEDIATE.holding(immediate.cast_unsigned())
            }
            Self::Unary {
                register, address, ..
            } => Field::DEST.holding(register.0) | Field::ADDRESS.holding(address.cast_unsigned()),
            Self::Jump { target, .. } => Field::ADDRESS.holding(target.cast_unsigned()),
        };
        Field::ROW.holding(self.kind().index() as Bits) | operands
    }

    /// Whether some line of assembly builds to exactly `word`.
    pub fn is_expressible(word: Bits) -> bool {
        match Self::decode(word) {
            Self::Ternary { modifiers, .. } if modifiers != Modifiers::NONE => false,
            instruction => instruction.encode() == word,
        }
    }
}
