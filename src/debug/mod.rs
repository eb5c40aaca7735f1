//! The debugger, for any machine.
//!
//! A [`Session`] is one program being debugged. Its `history` can reach any moment of the run by
//! replaying from a checkpoint, and everything else is built on that: `motion` looks for the next or
//! previous moment to stop at, and `analysis` follows behind to count and to warn. A *moment* is the
//! number of instructions that have run.

mod analysis;
mod breakpoints;
pub mod commands;
mod expression;
mod frames;
mod history;
mod interfere;
mod motion;
mod pause;
mod save;
mod session;
#[cfg(test)]
mod tests;
mod trace;
mod values;
mod watch;

pub use analysis::{Cost, Profile, Warning};
pub use breakpoints::{Breakpoint, BreakpointId, Breakpoints, Site, Trigger};
pub use frames::{Frame, routine_name};
pub use history::{Event, Scrollback};
pub use motion::{Direction, Motion, Progress, Stride};
pub use pause::Pause;
pub use save::{SESSION_EXTENSION, is_session};
pub use session::Session;
pub use trace::{TraceEntry, trace_csv};
pub use values::{Radix, Shape, Storage, Value, View};
pub use watch::Watch;

/// How many instructions have run.
pub type Moment = u64;

/// Why the debugger cannot do what was asked: lower case, with no full stop.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Refusal(String);

impl Refusal {
    pub fn new(reason: impl Into<String>) -> Self {
        Self(reason.into())
    }

    /// Adds the candidate that `typed` probably meant, if one is near.
    fn suggest<'a>(self, typed: &str, candidates: impl IntoIterator<Item = &'a str>) -> Self {
        match crate::source::nearest(typed, candidates) {
            Some(near) => Self(format!("{self}; did you mean `{near}`?")),
            None => self,
        }
    }
}
