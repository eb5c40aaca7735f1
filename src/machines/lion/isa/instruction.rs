//! From bits to an instruction, and back.

use super::operands::{Field, Operand};
use super::table::{Encoding, MOST_CYCLES, Opcode, TABLE};
use super::{INSTRUCTION_WORDS, WORD_BITS, Word};
use crate::machine::RegisterId;

/// How many different numbers fit in the opcode field, and in the func field.
const OPCODE_VALUES: usize = 1 << Field::OPCODE.width;
const FUNC_VALUES: usize = 1 << Field::FUNC.width;

/// The operation, if any, for each value of the opcode field and then of the func field.
type DecodingTable = [[Option<Opcode>; FUNC_VALUES]; OPCODE_VALUES];

static DECODING_TABLE: DecodingTable = decoding_table();

/// Turns [`TABLE`] round. A `const fn` can run inside the compiler, so this costs nothing when the
/// program runs, and a failed `assert!` stops the build. It may use `while`, but not `for`.
const fn decoding_table() -> DecodingTable {
    let mut opcodes = [[None; FUNC_VALUES]; OPCODE_VALUES];
    let mut row = 0;
    while row < TABLE.len() {
        let definition = &TABLE[row];
        assert!(definition.opcode as usize == row);
        assert!(definition.cycles <= MOST_CYCLES);
        let opcode = Some(definition.opcode);
        match definition.encoding {
            Encoding::FuncField(number) => opcodes[0][number as usize] = opcode,
            // It has no func field, so those bits may hold anything.
            Encoding::OpcodeField(number) => opcodes[number as usize] = [opcode; FUNC_VALUES],
        }
        row += 1;
    }
    opcodes
}

/// Thirty-two bits that name an operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Instruction {
    pub opcode: Opcode,
    bits: u32,
}

impl Instruction {
    /// `None` if the bits name no operation.
    pub fn decode(bits: u32) -> Option<Self> {
        let opcode_field = Field::OPCODE.of(bits) as usize;
        let func_field = Field::FUNC.of(bits) as usize;
        let opcode = DECODING_TABLE[opcode_field][func_field]?;
        Some(Self { opcode, bits })
    }

    /// An instruction whose operands are all 0, until [`Self::fill`] gives them their values.
    pub fn blank(opcode: Opcode) -> Self {
        let bits = match opcode.definition().encoding {
            Encoding::OpcodeField(number) => Field::OPCODE.holding(number),
            Encoding::FuncField(number) => Field::FUNC.holding(number),
        };
        Self { opcode, bits }
    }

    /// Gives a value to an operand that is still 0.
    pub fn fill(&mut self, operand: Operand, value: Word) {
        self.bits |= operand.field().holding(value.into());
    }

    /// As they lie in memory.
    pub const fn words(self) -> [Word; 2] {
        let low = self.bits as Word;
        let high = (self.bits >> WORD_BITS) as Word;
        [low, high]
    }

    /// The number in an operand's field.
    pub const fn value(self, operand: Operand) -> Word {
        operand.field().of(self.bits) as Word
    }

    /// The register that an operand names.
    pub const fn register(self, operand: Operand) -> RegisterId {
        self.value(operand) as RegisterId
    }

    /// The register that it writes, which assembly always names first.
    pub fn destination(self) -> Option<RegisterId> {
        match self.opcode {
            Opcode::Sw | Opcode::Jr | Opcode::Beq | Opcode::Bne | Opcode::Jmp | Opcode::Hlt => None,
            _ => {
                let first_operand = self.opcode.definition().operands[0];
                Some(self.register(first_operand))
            }
        }
    }

    /// Whether the bits that the machine ignores are all zero, as the assembler writes them.
    pub fn is_canonical(self) -> bool {
        let mut rebuilt = Self::blank(self.opcode);
        for &operand in self.opcode.definition().operands {
            rebuilt.fill(operand, self.value(operand));
        }
        rebuilt == self
    }
}

/// The bits of the instruction whose two words these are.
pub fn join_words(low: Word, high: Word) -> u32 {
    (u32::from(high) << WORD_BITS) | u32::from(low)
}

/// Where the branch at `address` goes. Its distance counts from the instruction after it.
#[inline(always)]
pub const fn branch_target(address: Word, distance: Word) -> Word {
    let instructions = distance.wrapping_add(1);
    let words = instructions.wrapping_mul(INSTRUCTION_WORDS);
    address.wrapping_add(words)
}

/// The distance that takes the branch at `address` to `target`, if that is a whole number of
/// instructions.
pub fn branch_distance(address: Word, target: Word) -> Option<Word> {
    const INSTRUCTION_SIZE: i16 = INSTRUCTION_WORDS.cast_signed();
    let next = address.wrapping_add(INSTRUCTION_WORDS);
    let words = target.wrapping_sub(next).cast_signed();
    if words % INSTRUCTION_SIZE != 0 {
        return None;
    }
    let instructions = words / INSTRUCTION_SIZE;
    Some(instructions.cast_unsigned())
}
