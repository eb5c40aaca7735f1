//! The machines, and the way from a file to a [`Program`](crate::machine::Program) for one of them.
//!
//! A new machine is one folder here and one row in [`MODELS`].

mod csc488;
mod examples;
mod identify;
mod lion;
mod mace;
mod neighbours;
mod nobeard;
mod open;
mod table;

pub use examples::{Example, Header};
pub use identify::{Contents, Dialect, identify};
pub use neighbours::adopt_neighbours;
pub use open::{OpenError, load, open};
pub use table::{MODELS, model_named};
