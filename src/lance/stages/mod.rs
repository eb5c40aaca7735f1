//! The compiler's work at each stage, as text for a student: what `--emit` shows.

mod blocks;
mod graph;
mod live_sets;
mod registers;
mod three_address_code;

pub use graph::graph;
pub use live_sets::live_sets;
pub use registers::register_allocation;
pub use three_address_code::three_address_code;
