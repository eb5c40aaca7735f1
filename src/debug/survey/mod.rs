//! Questions about a whole stretch of the run, for the pictures that the window draws of it.
//!
//! Whoever asks keeps the survey, and has the session do a slice of its work at a time. So only a
//! picture that is in view costs anything, and none holds up the window.

mod edges;
mod rover;
mod samples;

pub use edges::EdgeCounts;
pub use samples::{Question, Samples, value_of};
