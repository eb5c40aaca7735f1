//! What comes of a comparison.

use crate::debug::Moment;
use crate::machine::{Address, Fault};
use crate::source::LineNumber;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Suspect,
    Reference,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    Agree(Agreement),
    Differ(Box<Divergence>),
    /// This one was still running after so many instructions, with nothing found so far.
    Unfinished(Role, Moment),
    Cancelled,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Agreement {
    /// How many variables were compared.
    pub variable_count: usize,
    /// A variable that two different programs leave with different values. That is their right.
    pub other_use: Option<String>,
    /// The suspect's, if both ended with one.
    pub fault: Option<Fault>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Divergence {
    pub kind: Kind,
    pub suspect: Visit,
    pub reference: Visit,
}

/// One run of a line, or of a single instruction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Visit {
    pub line: Option<LineNumber>,
    /// The address of its first instruction.
    pub pc: Address,
    pub start: Moment,
    /// For a single instruction, the start of the visit that it is a part of.
    pub line_start: Moment,
    pub end: Moment,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    /// `name` is a variable or an element, such as `list[3]`.
    Value {
        name: String,
        suspect: i64,
        reference: i64,
    },
    /// The line that each goes on to, or `None` if it ends.
    Branch {
        suspect: Option<LineNumber>,
        reference: Option<LineNumber>,
    },
    /// The line of output in which they differ, as far as each has printed it.
    Output { suspect: String, reference: String },
    /// Only this one faults.
    Fault(Role, Fault),
    /// This one goes on long after the other has ended.
    Endless(Role),
}
