//! Finds a LanCE source in the assembly that ACSE made from it.
//!
//! Students add statements to ACSE and then debug what it emits, so the source may use syntax that
//! our parser does not know. But ACSE leaves a *mark*, a comment with a line number, on the first
//! instruction of each line, and labels each variable's memory with its name.
//!
//! `mentions` learns what it can from the source's tokens alone. `comments` finds the marks, and
//! `labelled` the variables. `fit` judges whether the two sides belong together. `outline` follows
//! the jumps, so that `stops` can tell where a debugger stops. Instructions are counted by their
//! index in the assembly's listing.

mod comments;
mod fit;
mod labelled;
mod mentions;
mod outline;
mod stops;

pub use comments::{Marks, NO_LINE};
pub use fit::{Compiled, judge, judge_end};
pub use labelled::{Labelled, labelled_variables};
pub use mentions::{Mentions, Touch, Usage};
pub use outline::{Outline, PlacedInstruction};
pub use stops::line_ranges;
