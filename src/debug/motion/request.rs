//! The ways in which the user can ask to move.

use crate::debug::{Moment, Site, Watch};
use crate::machine::Address;

#[derive(Clone, Debug)]
pub enum Motion {
    /// Until something stops it.
    Continue(Direction),
    /// This many strides.
    Step(Direction, Stride, u64),
    /// Out of the selected call.
    Finish(Direction),
    RunTo(Direction, Site),
    /// To the nearest of these addresses.
    RunToAnyOf(Direction, Vec<Address>),
    /// Straight there, past any breakpoints.
    GoTo(Moment),
    /// Back to the instruction that last changed this, past any breakpoints.
    Origin(Box<Watch>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

/// How far one step goes. In a program that has no lines, a line is an instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stride {
    Instruction,
    InstructionOverCalls,
    Line,
    LineOverCalls,
}
