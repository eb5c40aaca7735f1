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

use crate::machine::Stage;
use crate::source::Report;

pub const THREE_ADDRESS_CODE: Heading = Heading::new("ir", "Three-address code");
pub const GRAPH: Heading = Heading::new("cfg", "Control-flow graph");
pub const LIVENESS: Heading = Heading::new("liveness", "Liveness");
pub const ALLOCATION: Heading = Heading::new("regalloc", "Register allocation");

/// What a stage is called, whatever the target.
pub struct Heading {
    name: &'static str,
    title: &'static str,
}

impl Heading {
    const fn new(name: &'static str, title: &'static str) -> Self {
        Self { name, title }
    }

    pub const fn shown_by(self, render: fn(&str, &mut Report) -> Option<String>) -> Stage {
        Stage {
            name: self.name,
            title: self.title,
            render,
        }
    }
}
