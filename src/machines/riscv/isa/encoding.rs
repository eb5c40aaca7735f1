//! From an instruction to its word, and back. Both ways follow its form, so they cannot disagree.

use super::form::Form;
use super::instruction::Instruction;
use super::table::TABLE;
use crate::machine::Bits;
use crate::machines::riscv::registers::Register;

/// Where each register's five bits start.
const RD: u8 = 7;
const RS1: u8 = 15;
const RS2: u8 = 20;
const REGISTER_WIDTH: u8 = 5;

impl Instruction {
    /// `None` if the word is no instruction of this machine.
    pub fn decode(word: Bits) -> Option<Self> {
        let mut rows = TABLE.iter();
        let row = rows.find(|row| word & row.form.fixed_bits() == row.pattern)?;
        let register_at = |lowest| Register(bits_of(word, lowest, REGISTER_WIDTH) as u8);

        let mut instruction = Self::bare(row.operation);
        if row.form.has_rd() {
            instruction.rd = register_at(RD);
        }
        if row.form.has_rs1() {
            instruction.rs1 = register_at(RS1);
        }
        if row.form.has_rs2() {
            instruction.rs2 = register_at(RS2);
        }
        instruction.immediate = immediate_of(word, row.form);
        Some(instruction)
    }

    /// Decodes the first four of `bytes`, each of which is a cell of an image.
    pub fn decode_cells(bytes: &[Bits]) -> Option<Self> {
        let first_four: &[Bits; 4] = bytes.first_chunk()?;
        let word = Bits::from_le_bytes(first_four.map(|cell| cell as u8));
        Self::decode(word)
    }

    /// Of the immediate it keeps the bits that have a place.
    pub fn encode(self) -> Bits {
        let row = self.operation.row();
        let mut word = row.pattern;
        word |= Bits::from(self.rd.0) << RD;
        word |= Bits::from(self.rs1.0) << RS1;
        word |= Bits::from(self.rs2.0) << RS2;
        let number = self.immediate.cast_unsigned();
        for piece in row.form.immediate_pieces() {
            word |= bits_of(number, piece.lowest_in_number, piece.width) << piece.lowest_in_word;
        }
        word
    }
}

fn immediate_of(word: Bits, form: Form) -> i32 {
    let mut number = 0;
    for piece in form.immediate_pieces() {
        number |= bits_of(word, piece.lowest_in_word, piece.width) << piece.lowest_in_number;
    }
    // In two's complement the top bit counts against the others.
    let number = number.cast_signed();
    let range = form.immediates();
    if number > *range.end() {
        number + 2 * range.start()
    } else {
        number
    }
}

const fn bits_of(word: Bits, lowest: u8, width: u8) -> Bits {
    (word >> lowest) & ((1 << width) - 1)
}

/// The low 12 bits of `number`, as the signed immediate that they make.
pub const fn low_part(number: i32) -> i32 {
    (number << 20) >> 20
}

/// What `lui` takes so that adding [`low_part`] gives `number`. It is one more than the high 20
/// bits if the low part is negative.
pub const fn high_part(number: i32) -> i32 {
    let rounded = number.wrapping_sub(low_part(number));
    (rounded.cast_unsigned() >> 12).cast_signed()
}
