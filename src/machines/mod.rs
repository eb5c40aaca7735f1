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

pub use examples::{Example, Header};
pub use identify::{Contents, Dialect, identify};
pub use neighbours::adopt_neighbours;
pub use open::{OpenError, load, open};

use crate::machine::Model;

pub static MODELS: &[&Model] = &[&mace::MODEL, &nobeard::MODEL, &lion::MODEL, &csc488::MODEL];

pub fn model_named(id: &str) -> Option<&'static Model> {
    MODELS
        .iter()
        .copied()
        .find(|model| model.id.eq_ignore_ascii_case(id))
}
