//! Runs many submissions against many cases, each within limits, so that a bad one costs only its
//! own row. Nothing is dropped without a word: what gets no row gets a `remark`.
//!
//! `cases` reads the cases. `handed_in` turns folders and archives into a list of submissions.
//! `marking` judges one of those by an `attempt` at each case, and a `report` is written as the
//! `results` come in.

mod attempt;
mod cases;
mod compare;
mod handed_in;
mod marking;
mod names;
mod prompts;
mod remark;
mod report;
mod results;
mod saves;
#[cfg(test)]
mod tests;
mod tracing;

pub use attempt::Rules;
pub use cases::{CasesError, read_cases};
pub use handed_in::{Class, Grouping, Submission};
pub use marking::Marker;
pub use prompts::Prompts;
pub use remark::Remark;
pub use report::{Format, Report};
pub use results::{Graded, printable};
pub use saves::SaveNames;
