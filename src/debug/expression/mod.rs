//! The debugger's expressions, which are C's. `parse` makes a `tree`, and `evaluate` walks it.
//!
//! Names are looked up as they are parsed, so a condition is cheap to test often.

mod evaluate;
mod formula;
mod grouping;
mod parse;
mod tree;

pub use formula::Formula;
pub use grouping::Regrouping;
pub use parse::parse;
pub use tree::{Expression, Prefix};
