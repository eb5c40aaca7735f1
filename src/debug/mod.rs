//! The debugger, for any machine.
//!
//! A [`Session`] is one program being debugged, and all that the command line and the window need.
//! Its `history` can reach any [`Moment`] of the run by replaying from a checkpoint, and everything
//! else is built on that: `motion` looks for the next or previous moment to stop at, and `analysis`
//! follows behind to count and to warn. `commands` lets a session be driven by lines of text.

mod analysis;
mod breakpoints;
pub mod commands;
mod expression;
mod frames;
mod history;
mod moment;
mod motion;
mod pause;
mod refusal;
mod save;
mod session;
mod site;
mod survey;
#[cfg(test)]
mod tests;
mod trace;
mod user_setup;
mod values;
mod watch;

pub use crate::machine::following::Cost;
pub use analysis::{Findings, Profile, RoutineCost, Warning};
pub use breakpoints::{Breakpoint, BreakpointId, BreakpointProblem, Breakpoints, Trigger};
pub use expression::Regrouping;
pub use frames::{Frame, routine_name};
pub use history::Scrollback;
pub use moment::Moment;
pub use motion::{Direction, Motion, Stride};
pub use pause::Pause;
pub use refusal::Refusal;
pub use save::{LoadError, SESSION_EXTENSION, SaveError, is_session};
pub use session::{Access, AccessKind, Echo, Progress, Restored, Session, StateVersion};
pub use site::Site;
pub use survey::{EdgeCounts, Question, Samples};
pub use trace::{TraceEntry, trace_csv};
pub use user_setup::OnWarning;
pub use values::{Radix, Shape, Storage, Symbol, Value, View};
pub use watch::Watch;
