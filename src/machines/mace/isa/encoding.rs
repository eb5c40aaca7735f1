//! Instructions to words and back.
//!
//! Every instruction is one word, cut into fields. The top two bits choose one of four formats:
//!
//! ```text
//!          31 30   29 .. 26    25 .. 21   20 .. 16   15 .. 11   10 .. 4   3 .. 0
//! ternary |  0   |  opcode   |   dest   |  first   |  second  | unused  | flags  |
//! binary  |  1   |  opcode   |   dest   |  source  |          immediate          |
//! unary   |  2   |  opcode   | register | |          address, in 19 .. 0         |
//! jump    |  3   | condition |   unused   |         distance, in 19 .. 0         |
//! ```

use super::alu::{Modifiers, Operation};
use super::instruction::{Instruction, Operand, Register};
use super::opcode::{Opcode, Unary};
use super::table::TABLE;
use crate::machine::Bits;
use std::ops::RangeInclusive;

pub const IMMEDIATE_RANGE: RangeInclusive<i64> = Field::IMMEDIATE.signed_range();
pub const ADDRESS_RANGE: RangeInclusive<i64> = Field::ADDRESS.signed_range();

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

    /// The format and opcode together, which are an index into the table.
    const ROW: Self = Self::bits(31, 26);

    // The flag bits, one by one.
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

    /// This field of `word`, as an unsigned number.
    pub const fn of(self, word: Bits) -> Bits {
        (word >> self.lowest) & self.mask()
    }

    /// This field of `word`, as a signed number.
    pub const fn signed(self, word: Bits) -> i32 {
        // With the field at the top, its sign is the word's. Shifting back spreads that sign.
        let spare_bits = 32 - self.width;
        let at_top = (self.of(word) << spare_bits).cast_signed();
        at_top >> spare_bits
    }

    const fn register(self, word: Bits) -> Register {
        Register(self.of(word) as u8)
    }

    const fn is_set(self, word: Bits) -> bool {
        self.of(word) != 0
    }

    /// `value`, cut to this field's width and moved to its place.
    fn holding(self, value: impl Into<Bits>) -> Bits {
        (value.into() & self.mask()) << self.lowest
    }

    /// As many ones as the field is wide.
    const fn mask(self) -> Bits {
        (1 << self.width) - 1
    }

    const fn signed_range(self) -> RangeInclusive<i64> {
        let half = 1 << (self.width - 1);
        -half..=(half - 1)
    }
}

impl Instruction {
    /// Every word is an instruction: the machine ignores unused bits.
    #[inline]
    pub fn decode(word: Bits) -> Self {
        let row = Field::ROW.of(word) as usize;
        match TABLE[row].opcode {
            Opcode::Ternary(operation) => Self::decode_ternary(operation, word),
            Opcode::Binary(operation) => Self::Binary {
                operation,
                dest: Field::DEST.register(word),
                source: Field::FIRST.register(word),
                immediate: Field::IMMEDIATE.signed(word),
            },
            Opcode::Unary(operation @ (Unary::Nothing | Unary::Halt)) => Self::Unary {
                operation,
                register: Register::ZERO,
                address: 0,
            },
            Opcode::Unary(operation) => Self::Unary {
                operation,
                register: Field::DEST.register(word),
                address: Field::ADDRESS.signed(word),
            },
            Opcode::Jump(condition) => Self::Jump {
                condition,
                target: Field::ADDRESS.signed(word),
            },
        }
    }

    #[inline]
    fn decode_ternary(operation: Operation, word: Bits) -> Self {
        Self::Ternary {
            operation,
            dest: Operand {
                register: Field::DEST.register(word),
                indirect: Field::INDIRECT_DEST.is_set(word),
            },
            first: Field::FIRST.register(word),
            second: Operand {
                register: Field::SECOND.register(word),
                indirect: Field::INDIRECT_SECOND.is_set(word),
            },
            modifiers: Modifiers {
                carry: Field::CARRY.is_set(word),
                unsigned: Field::UNSIGNED.is_set(word),
            },
        }
    }

    /// Unused bits are left 0.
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
        let row = self.opcode().index() as Bits;
        Field::ROW.holding(row) | operands
    }

    /// Whether some line of assembly builds to exactly `word`. None sets a modifier or an unused
    /// bit.
    pub fn is_expressible(word: Bits) -> bool {
        let instruction = Self::decode(word);
        !instruction.has_modifiers() && instruction.encode() == word
    }
}
