//! The instruction set: what the instructions are, and how they are written in bits and in text.
//!
//! Read `form` and `table` first. `encoding` turns an `instruction` into a word and back, and `alu`
//! does the arithmetic for the core, the explanations and the compiler alike.

mod alu;
mod encoding;
mod form;
mod instruction;
mod services;
mod table;

pub use encoding::{high_part, low_part};
pub use form::{Form, ImmediatePiece};
pub use instruction::{INSTRUCTION_BYTES, Instruction, Width};
pub use services::Service;
pub use table::{Operation, TABLE};
