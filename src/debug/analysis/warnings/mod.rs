//! Things that a machine allows, and a learner seldom means.
//!
//! `slip` says what they are. The `lookout` sees each instruction, and holds its reads and writes
//! against the `shadow` of the memory, and its array indexes against their `bounds`. To say whose
//! memory was hit, `owners` keeps track of the calls in progress.

mod bounds;
mod lookout;
mod owners;
mod shadow;
mod slip;

pub use lookout::Lookout;
pub use slip::{Slip, Warning};
