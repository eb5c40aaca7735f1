//! The machines, their languages, and the example programs.
//!
//! A new machine is one folder here, and one row in `table.rs`.

mod csc488;
mod dialect;
mod examples;
mod lion;
mod mace;
mod nobeard;
mod riscv;
mod table;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;

pub use dialect::Dialect;
pub use examples::{Example, Header};
pub use table::{MODELS, model_named};
