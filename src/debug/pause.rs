//! Why the debugger is standing still.

use super::watch::Difference;
use super::{BreakpointId, Refusal};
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
    /// Nothing has ever changed this.
    NoOrigin(String),
    Warning(String),
    BreakInstruction,
    NeedsInput,
    Halted,
    Fault(Fault),
    Limit,
}

impl Pause {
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
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Arrived => Ok(()),
            Self::AtStart => write!(f, "At the start of the run."),
            Self::Breakpoint(id) => write!(f, "Breakpoint {id}."),
            Self::BadCondition(id, why) => {
                write!(f, "Breakpoint {id}: its condition cannot be tested: {why}.")
            }
            Self::Watchpoint(id, it) => write!(f, "Watchpoint {id}: {} changes {it}.", it.place),
            Self::Origin(it) => write!(f, "This instruction changes {} {it}.", it.place),
            Self::NoOrigin(text) => write!(f, "No instruction has changed {text} so far."),
            Self::Warning(warning) => write!(f, "Warning: this instruction {warning}."),
            Self::BreakInstruction => write!(f, "The program asked for a pause."),
            Self::NeedsInput => write!(f, "The program is waiting for input."),
            Self::Halted => write!(f, "The program has halted."),
            Self::Fault(fault) => write!(f, "Fault: {fault}."),
            Self::Limit => write!(f, "Stopped at the limit."),
        }
    }
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.old {
            Some(old) => write!(f, "from {old} to {}", self.new),
            None => write!(f, "to {}", self.new),
        }
    }
}
