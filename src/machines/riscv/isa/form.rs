//! The forms of instruction: which operands each has, and where in the word they lie.
//!
//! The registers are in the same bits in every form, so that hardware can read them before it knows
//! the instruction. An immediate gets whatever bits are left, and so may come in several pieces.

use crate::machine::Bits;
use std::ops::RangeInclusive;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// `add rd, rs1, rs2`
    Register,
    /// `addi rd, rs1, imm`
    Immediate,
    /// `slli rd, rs1, count`
    Shift,
    /// `lw rd, imm(rs1)`
    Load,
    /// `sw rs2, imm(rs1)`
    Store,
    /// `beq rs1, rs2, label`
    Branch,
    /// `lui rd, imm`
    Upper,
    /// `jal rd, label`
    Jump,
    /// `jalr rd, imm(rs1)`
    JumpRegister,
    /// `ecall`
    System,
}

/// Some neighbouring bits of an immediate, and their place in the word.
#[derive(Clone, Copy)]
pub struct ImmediatePiece {
    /// As the specification draws it.
    pub name: &'static str,
    pub lowest_in_word: u8,
    pub lowest_in_number: u8,
    pub width: u8,
}

const fn piece(name: &'static str, in_word: u8, in_number: u8, width: u8) -> ImmediatePiece {
    ImmediatePiece {
        name,
        lowest_in_word: in_word,
        lowest_in_number: in_number,
        width,
    }
}

const WHOLE: &[ImmediatePiece] = &[piece("imm", 20, 0, 12)];
const COUNT: &[ImmediatePiece] = &[piece("shamt", 20, 0, 5)];
const UPPER: &[ImmediatePiece] = &[piece("imm[31:12]", 12, 0, 20)];
const STORE: &[ImmediatePiece] = &[piece("imm[11:5]", 25, 5, 7), piece("imm[4:0]", 7, 0, 5)];
/// A distance is always even, so its bit 0 is not stored.
const BRANCH: &[ImmediatePiece] = &[
    piece("[12]", 31, 12, 1),
    piece("imm[10:5]", 25, 5, 6),
    piece("imm[4:1]", 8, 1, 4),
    piece("[11]", 7, 11, 1),
];
const JUMP: &[ImmediatePiece] = &[
    piece("[20]", 31, 20, 1),
    piece("imm[10:1]", 21, 1, 10),
    piece("[11]", 20, 11, 1),
    piece("imm[19:12]", 12, 12, 8),
];

impl Form {
    pub const fn has_rd(self) -> bool {
        !matches!(self, Self::Store | Self::Branch | Self::System)
    }

    pub const fn has_rs1(self) -> bool {
        !matches!(self, Self::Upper | Self::Jump | Self::System)
    }

    pub const fn has_rs2(self) -> bool {
        matches!(self, Self::Register | Self::Store | Self::Branch)
    }

    /// The bits that are no operand, and so say which instruction it is.
    pub const fn fixed_bits(self) -> Bits {
        const OPCODE: Bits = 0x7F;
        const FUNCT3: Bits = 0x7 << 12;
        const FUNCT7: Bits = 0x7F << 25;
        match self {
            Self::Upper | Self::Jump => OPCODE,
            Self::Register | Self::Shift => OPCODE | FUNCT3 | FUNCT7,
            Self::System => Bits::MAX,
            _ => OPCODE | FUNCT3,
        }
    }

    pub const fn immediate_pieces(self) -> &'static [ImmediatePiece] {
        match self {
            Self::Register | Self::System => &[],
            Self::Immediate | Self::Load | Self::JumpRegister => WHOLE,
            Self::Shift => COUNT,
            Self::Store => STORE,
            Self::Branch => BRANCH,
            Self::Upper => UPPER,
            Self::Jump => JUMP,
        }
    }

    /// The immediates that a decoded instruction can have.
    pub const fn immediates(self) -> RangeInclusive<i32> {
        match self {
            Self::Register | Self::System => 0..=0,
            Self::Immediate | Self::Load | Self::Store | Self::JumpRegister => -2048..=2047,
            Self::Shift => 0..=31,
            Self::Branch => -4096..=4095,
            Self::Upper => 0..=0xF_FFFF,
            Self::Jump => -0x10_0000..=0xF_FFFF,
        }
    }

    /// As the reference shows them.
    pub const fn operands(self) -> &'static str {
        match self {
            Self::Register => "rd, rs1, rs2",
            Self::Immediate => "rd, rs1, imm",
            Self::Shift => "rd, rs1, count",
            Self::Load | Self::JumpRegister => "rd, imm(rs1)",
            Self::Store => "rs2, imm(rs1)",
            Self::Branch => "rs1, rs2, label",
            Self::Upper => "rd, imm",
            Self::Jump => "rd, label",
            Self::System => "",
        }
    }
}
