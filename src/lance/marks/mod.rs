//! Finds a LanCE source in the assembly that ACSE made from it.
//!
//! Students add statements to ACSE and then debug what it emits, so the source may use syntax that
//! our parser does not know. But ACSE leaves a *mark*, a comment with a line number, on the first
//! instruction of each line, and labels each variable's memory with its name.
//!
//! `mentions` learns what it can from the source's tokens alone, and `comments` finds the marks.
//! `fit` judges whether the two belong together. `outline` follows the jumps, to make the ranges
//! in which a debugger stops. Instructions are counted by their index in the assembly's listing.

mod comments;
mod fit;
mod mentions;
mod outline;

pub use comments::{Marks, NO_LINE};
pub use fit::fits;
pub use mentions::{Mentions, Usage};
pub use outline::{Outline, PlacedInstruction};
