//! Why the debugger is standing still.

use super::analysis::Slip;
use super::watch::Difference;
use super::{BreakpointId, Moment, Refusal};
use crate::machine::{Fault, Stop};
use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pause {
    /// The step is done, or the user paused.
    Arrived,
    AtStart,
    Breakpoint(BreakpointId),
    /// A condition could not be tested, which the user should know.
    BadCondition(BreakpointId, Refusal),
    Watchpoint(BreakpointId, Difference),
    /// The next instruction is the last that changed this.
    Origin(Difference),
    /// No instruction has ever changed what this text names.
    NoOrigin(String),
    /// The next instruction is the call that gave this parameter its value.
    Passed(String),
    /// The user set this at the present moment.
    Edited(String),
    /// So many calls were made without a return that the motion cannot tell which it is in.
    LostTrack,
    /// The next instruction makes this slip.
    Warning(Slip),
    /// An instruction that asks for a pause has just run.
    BreakInstruction,
    NeedsInput,
    Halted,
    Fault(Fault),
    Limit,
}

impl Pause {
    /// For a backward motion that nothing stopped before it came to `moment`.
    pub(super) const fn on_going_back_to(moment: Moment) -> Self {
        if moment == 0 {
            Self::AtStart
        } else {
            Self::Arrived
        }
    }

    /// `None` for a stop that the program did not cause.
    pub(super) fn from_stop(stop: Stop) -> Option<Self> {
        match stop {
            Stop::Limit | Stop::Trap => None,
            Stop::Halted => Some(Self::Halted),
            Stop::Break => Some(Self::BreakInstruction),
            Stop::NeedsInput => Some(Self::NeedsInput),
            Stop::Fault(fault) => Some(Self::Fault(fault)),
        }
    }
}

/// A sentence, or nothing for [`Pause::Arrived`].
impl fmt::Display for Pause {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Arrived => Ok(()),
            Self::AtStart => write!(out, "At the start of the run."),
            Self::Breakpoint(id) => write!(out, "Breakpoint {id}."),
            Self::BadCondition(id, why) => {
                write!(
                    out,
                    "Breakpoint {id}: its condition cannot be tested: {why}."
                )
            }
            Self::Watchpoint(id, difference) => {
                let place = &difference.place;
                write!(out, "Watchpoint {id}: {place} changes {difference}.")
            }
            Self::Origin(difference) => {
                let place = &difference.place;
                write!(out, "This instruction changes {place} {difference}.")
            }
            Self::NoOrigin(text) => write!(out, "No instruction has changed {text} so far."),
            Self::Passed(name) => write!(out, "This call gives {name} its value."),
            Self::Edited(name) => write!(
                out,
                "You set {name} here, and no instruction has changed it since."
            ),
            Self::LostTrack => write!(
                out,
                "Stopped, as thousands of calls have not returned, and the debugger cannot tell \
                 any more which call is which."
            ),
            Self::Warning(slip) => write!(out, "Warning: this instruction {slip}."),
            Self::BreakInstruction => write!(out, "The program asked for a pause."),
            Self::NeedsInput => write!(out, "The program is waiting for input."),
            Self::Halted => write!(out, "The program has halted."),
            Self::Fault(fault) if fault.to_string().ends_with('?') => write!(out, "Fault: {fault}"),
            Self::Fault(fault) => write!(out, "Fault: {fault}."),
            Self::Limit => write!(out, "Stopped at the limit."),
        }
    }
}
