//! Finds where a *suspect* program first goes wrong, by running it beside a *reference*.
//!
//! The two may be for different machines, so only what both have is compared: the output, and the
//! variables in `common`. Each is run by a `walker`, a statement at a time. A `pair` of those knows
//! what differs between them just now, and nothing of the past, so a long run takes no more memory
//! than a short one.
//!
//! Two builds of one source go through the same lines, and are compared in `lockstep`. Two
//! different programs need only print the same, and are compared `loosely`. Either way a false
//! alarm is worse than a late one.

mod blame;
mod common;
mod lockstep;
mod loosely;
mod outcome;
mod output;
mod pair;
mod reference;
mod sessions;
#[cfg(test)]
mod tests;
mod walker;
mod words;

pub use common::{are_of_one_source, common_stops};
pub use outcome::{Divergence, Kind, Outcome};
pub use pair::Terms;
pub use reference::{NoReference, open_reference, right_build};
pub use sessions::{find_culprit, session_at};
pub use words::{caveats, headline, report};

use crate::machine::Program;

pub fn compare(suspect: &Program, reference: &Program, terms: Terms) -> Outcome {
    if are_of_one_source(suspect, reference) {
        lockstep::compare(suspect, reference, terms)
    } else {
        loosely::compare(suspect, reference, terms)
    }
}
