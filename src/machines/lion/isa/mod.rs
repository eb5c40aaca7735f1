//! The instruction set: which operations there are, and how an instruction's bits spell one.
//!
//! An instruction is 32 bits in two words, the low word first. It has one of two shapes:
//!
//! ```text
//!  31    28 27  23 22  18 17  13 12   9 8      2 1    0
//! | opcode |  rs  |  rt  |  rd  | func |     unused    |
//! | opcode |  rs  |  rt  |      immediate       |unused|
//! ```

mod instruction;
mod operands;
mod table;

pub use instruction::{Instruction, branch_distance, branch_target, join_words};
pub use operands::{Field, Operand};
pub use table::{Encoding, MOST_CYCLES, Opcode, TABLE};

/// What a register or a cell of memory holds. An address is one too.
pub type Word = u16;

pub const WORD_BITS: u8 = Word::BITS as u8;
pub const MEMORY_WORDS: usize = 1 << WORD_BITS;
/// The size of every instruction.
pub const INSTRUCTION_WORDS: Word = 2;
/// The illegal instruction with which compiled code reports a division by zero.
pub const DIVISION_BY_ZERO: u32 = 0x2000_0001;
/// The same, for a stack that would grow into the devices.
pub const STACK_OVERFLOW: u32 = 0x2000_0002;
