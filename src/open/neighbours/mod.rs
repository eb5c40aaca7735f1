//! Finds the sources that a binary, or another compiler's assembly, was made from.
//!
//! A binary has no names or lines. But if a text beside it builds to the very same image, that text
//! is its `twin`, and has its debug info. Assembly that the course's own compiler made cannot be
//! checked like that, so its source is taken on the evidence of its `marks`.

mod folder;
mod marks;
mod search;
#[cfg(test)]
mod tests;
mod twin;

pub use folder::likely_source;
pub use search::{Findings, NamedSource};
pub use twin::older_dialect_for;

use crate::machine::Program;
use search::Search;
use std::path::Path;

/// Gives `program`, which came from `path`, the names and lines of the sources that match it.
pub fn adopt_neighbours(
    program: &mut Program,
    path: &Path,
    named: Option<&NamedSource>,
) -> Findings {
    let mut search = Search {
        program,
        path,
        named,
        findings: Findings::default(),
    };
    if let Some(named) = named {
        search.findings.consulted.push(named.path.clone());
    }
    if search.program.debug.listing().is_none() {
        search.adopt_twin();
    }
    if search.program.debug.source.is_none() {
        search.adopt_by_marks();
    }
    search.findings.consulted.sort();
    search.findings.consulted.dedup();
    search.findings
}
