//! What commands give back. Nothing here is worded yet.

use super::CommandError;
use crate::debug::{
    Breakpoint, Cost, Findings, Frame, Moment, Motion, Pause, Radix, Refusal, Regrouping,
    RoutineCost, Session, TraceEntry, Value, Warning,
};
use crate::machine::{Address, Bits, Counters, Explanation, Register};
use crate::source::LineNumber;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::path::PathBuf;

pub type Outcome = Result<Reply, CommandError>;

/// What may take long is left to the caller, who alone knows how to stay responsive meanwhile.
#[derive(Debug)]
pub enum Reply {
    Answer(Answer),
    /// Carry out this motion, which the session has been found to accept. Then the answer is
    /// [`pause_report`](super::pause_report).
    Move(Motion),
    /// Analyse the run. Then the answer is these [`findings`](super::findings).
    Analyse(Findings),
    Quit,
}

/// A [`Value`] says where something is, so an answer is only good until the session next changes.
#[derive(Debug)]
pub enum Answer {
    /// It is done, and there is nothing to show.
    Done,
    Paused {
        reason: Pause,
        frame: Frame,
        watches: Vec<Watched>,
    },
    Added(Breakpoint),
    Value(Value, Radix),
    /// The words of data memory at these addresses.
    Words(Vec<Address>, Radix),
    Watches(Vec<Watched>),
    Backtrace {
        /// Innermost first.
        frames: Vec<Frame>,
        /// How many further calls there are, which are too old to be remembered.
        forgotten: usize,
    },
    Selected(Frame),
    Registers(Vec<RegisterValue>, Counters),
    Breakpoints(Vec<Breakpoint>),
    Variables(Vec<VariableValue>),
    Source {
        /// The text may end before these do.
        lines: RangeInclusive<u64>,
        current: Option<LineNumber>,
    },
    Instructions(Vec<ListedInstruction>),
    Explanation(Explanation),
    Trace(Vec<TraceEntry>),
    Profile {
        coverage: Coverage,
        routines: Vec<RoutineCost>,
        /// `None` for a program that has no lines.
        lines: Option<BTreeMap<LineNumber, Cost>>,
    },
    Warnings {
        coverage: Coverage,
        warnings: Vec<Warning>,
        /// Whether there were too many to keep.
        has_more: bool,
    },
    Saved(PathBuf),
    /// Every command.
    Help(Vec<Usage>),
    Usage(Usage),
    /// An answer, after a warning of how its expression was read.
    Regrouped(Regrouping, Box<Self>),
    /// One after another.
    Several(Vec<Self>),
}

impl Answer {
    /// Adds a warning if the program's language would read `expression` otherwise.
    pub(super) fn about(self, expression: &str, session: &Session) -> Self {
        match session.regrouping(expression) {
            Some(regrouping) => Self::Regrouped(regrouping, Box::new(self)),
            None => self,
        }
    }
}

impl From<Answer> for Reply {
    fn from(answer: Answer) -> Self {
        Self::Answer(answer)
    }
}

/// A watch expression, and what it is worth just now.
#[derive(Debug)]
pub struct Watched {
    pub expression: String,
    pub value: Result<Value, Refusal>,
}

#[derive(Debug)]
pub struct RegisterValue {
    pub register: &'static Register,
    pub value: Value,
    pub bits: Bits,
}

#[derive(Debug)]
pub struct VariableValue {
    pub name: String,
    /// `None` where it is not available.
    pub value: Option<Value>,
}

#[derive(Debug)]
pub struct ListedInstruction {
    pub address: Address,
    pub label: Option<String>,
    pub text: String,
    pub is_current: bool,
}

/// How much of the run has been analysed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Coverage {
    pub analysed: Moment,
    pub end: Moment,
}

/// How a command is written, and what it does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Usage {
    /// The full name, then its short forms.
    pub names: &'static [&'static str],
    pub arguments: &'static str,
    pub help: &'static str,
}
