//! Typed values in a machine: finding them, reading them, taking them apart and showing them.

mod format;
mod occupants;
mod radix;
mod value;
mod variables;
mod view;

pub use occupants::Occupant;
pub use radix::{Radix, fits_in};
pub use value::{Shape, Storage, Value};

pub use variables::Symbol;
pub use view::View;
