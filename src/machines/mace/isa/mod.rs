//! MACE's instruction set: what the instructions are, as bits and as text, and their arithmetic.
//! What they do to the machine is in `cpu`.
//!
//! Read `table` and `instruction` first.

mod alu;
mod encoding;
mod flags;
mod instruction;
mod opcode;
mod table;
mod text;

pub use alu::{ArithmeticError, Modifiers, Operation};
pub use encoding::{ADDRESS_RANGE, Field, IMMEDIATE_RANGE};
pub use flags::{Condition, Flags};
pub use instruction::{Instruction, Operand, Register};

pub use opcode::{Opcode, Unary};
pub use table::{TABLE, index_of, reference};
pub use text::with_labels;

/// Code and data share this many words.
pub const MEMORY_WORDS: usize = 4096;
