//! What a register allocator did, in a form that can be drawn.

use super::{Address, RegisterId};
use crate::source::LineNumber;
use std::ops::{Range, RangeInclusive};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct IntervalChart {
    /// The code, on virtual registers. A *step* is an index into this.
    pub steps: Vec<ChartStep>,
    /// How many registers there were to give out.
    pub register_count: usize,
    pub intervals: Vec<LiveInterval>,
    pub spills: Vec<SpilledValue>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ChartStep {
    pub text: String,
    pub line: Option<LineNumber>,
    pub addresses: Range<Address>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LiveInterval {
    /// As the code calls it.
    pub name: String,
    pub holder: Holder,
    pub register: RegisterId,
    /// A step reads and then writes, so these count half steps: step 3 reads at 6, and writes at 7.
    pub half_steps: RangeInclusive<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Holder {
    Variable,
    Temporary,
    /// For a while, the spilled value of this name.
    CopyOf(String),
}

/// A value that lives in memory, and is brought into a register only to be worked on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SpilledValue {
    pub name: String,
    /// In whole sentences.
    pub reason: String,
    pub loads: Vec<usize>,
    pub stores: Vec<usize>,
}
