//! Runs many submissions against many cases, each within limits, so that a bad one costs only its
//! own row.

mod attempt;
mod cases;
mod compare;
mod junit;
mod report;
mod results;
#[cfg(test)]
mod tests;

pub use attempt::{Rules, grade, session_of_failure};
pub use cases::{Case, CasesError, read_cases};
pub use report::Format;
pub use results::{Graded, Verdict};
