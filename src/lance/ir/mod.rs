//! Three-address code: the intermediate representation (IR) that every pass of the back end reads.
//!
//! It is a flat list of the target's own instructions, each with at most one result and two
//! sources. Its registers are *virtual*: there are as many as the program needs, so that choosing
//! instructions and fitting values into the machine's registers can be solved one after the other.
//!
//! `operands` has what an instruction can name, `target` what the passes may ask of an
//! instruction, and `code` a whole program.

mod code;
mod operands;
mod target;

pub use code::{Code, Role, Step};
pub use operands::{Label, Names, Symbol, Virtual};
pub use target::{Exit, TargetInstruction, Transfer};
