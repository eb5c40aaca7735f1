//! LanCE, the language of the compiler course at Politecnico di Milano: every part of its compiler
//! that is the same for any machine.
//!
//! The back end is the one that the course teaches. A machine that it compiles for is a *target*.
//! A target chooses its own instructions and writes its own assembly, in its `lang` folder, and
//! calls on this module for the passes between:
//!
//! ```text
//! text
//!   | parse                       checks the grammar and resolves the names
//! tree
//!   | lower                       lays out `if` and the loops; the target translates the rest
//! three-address code (ir)         the target's instructions, on as many registers as it likes
//!   | cfg, liveness, intervals    find where each value is still needed     <--+
//!   | linear_scan                 gives out the machine's registers            | allocate
//!   | spill                       keeps in memory what did not fit          ---+
//! allocation
//!   | homes, debug_info           tell the debugger about lines and variables
//! assembly                        written by the target
//! ```
//!
//! Read `tree` and `ir` first, since the rest works on their types. Then follow the picture down:
//! `parse`, `lower`, `cfg`, `liveness`, `intervals`, `linear_scan`, `spill`, `allocate`, `homes`.
//! `tests` has a whole target, small enough to read at once, and a worked example of each pass.
//!
//! Three folders stand apart. `stages` shows the work of the passes as text, and `pictures` as
//! data to draw. `marks` compiles nothing: it finds a source's lines in the assembly made by ACSE,
//! the course's own compiler.
//!
//! The language and ACSE are by Daniele Cattaneo, Andrea Di Biagio and Giovanni Agosta.

pub mod allocate;
pub mod capacity;
pub mod cfg;
pub mod debug_info;
pub mod edition;
mod homes;
pub mod input;
mod intervals;
pub mod ir;
mod linear_scan;
pub mod listing;
mod liveness;
pub mod lower;
pub mod marks;
pub mod parse;
pub mod pictures;
mod register_set;
mod spill;
pub mod stages;
pub mod syntax;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
pub mod tree;
pub mod variables;
