//! The fast path of the stack machines: fusing instructions.
//!
//! A stack machine's instructions do so little that choosing the next one is most of the work. But
//! programs use the same few runs of them again and again: `PUSH` then `ADD`, say. So a machine
//! lists its common runs, and each is *fused* into a [`Sequence`], which is chosen once and then
//! performs all of its instructions in a row. A [`Plan`] notes which sequence starts at which
//! address. The [`FastPath`] then takes turns: it *sprints* from sequence to sequence, and whenever
//! something rare comes up (a fault, a trap, the console, an address not yet planned), it *walks*
//! one instruction with every check.
//!
//! The invariant is that a sprint does just what single steps would have done. A sequence has no
//! meaning of its own: it calls the machine's only definition of each instruction, and each of
//! those happens whole or not at all. So a sprint may give up even in the middle of a sequence,
//! and the walk goes on from there.

mod attempt;
mod fast_path;
mod guard;
mod plan;
mod sequence;

pub use attempt::{Attempt, Refused};
pub use fast_path::{FastPath, Sprinter};
pub use guard::Guard;
pub use plan::Plan;
pub(crate) use sequence::sequences;
pub use sequence::{LONGEST_SEQUENCE, Performer, Position, Sequence};
