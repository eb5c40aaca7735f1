//! How a machine is using its data memory.

use super::{Address, RegisterId};
use std::ops::Range;

/// Where a program that is written by hand keeps its data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DataUse {
    /// Wherever it likes.
    Anywhere,
    /// On the stack, where it reserves room for its variables.
    OnTheStack,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Region {
    pub name: &'static str,
    pub kind: RegionKind,
    pub addresses: Range<Address>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RegionKind {
    /// Filled from the program at reset.
    Loaded,
    /// Given a meaning by the machine itself, so reading it unwritten is no mistake.
    Device,
    Stack,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Growth {
    Up,
    Down,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StackView {
    pub growth: Growth,
    /// Outermost first. Together they cover the cells in use; the last may be empty.
    pub frames: Vec<StackFrame>,
    /// The registers that point into the stack, or just past it.
    pub pointers: Vec<(RegisterId, Address)>,
    /// Cells that have a known job, such as "return address".
    pub notes: Vec<(Range<Address>, &'static str)>,
    pub links: Vec<StackLink>,
}

/// A cell by which one frame finds another, such as a saved frame pointer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StackLink {
    pub from: Address,
    pub to: Address,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StackFrame {
    pub addresses: Range<Address>,
    /// Where the routine that owns the frame starts, or `None` for the main program.
    pub routine: Option<Address>,
}
