//! What the debugger warns of, and its words for that.

use crate::debug::Moment;
use crate::machine::Address;
use std::fmt;

/// The first time that one instruction made one kind of slip.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    /// Just before the instruction.
    pub moment: Moment,
    pub pc: Address,
    pub slip: Slip,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Slip {
    ReadsUnwritten(Address),
    WritesCode(Address),
    /// To memory that is no variable's, and is not in use as the stack.
    WritesNowhere(Address),
    PopsEmptyStack,
    BadIndex(Box<BadIndex>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BadIndex {
    /// What stands before the `[` in the source.
    pub array: String,
    pub index: i64,
    pub overrun: Overrun,
    pub hit: Hit,
}

/// What an index went beyond.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Overrun {
    /// The array itself, which has this many elements.
    Length(u32),
    /// The variable that a pointer points into.
    Variable(String),
    Device(&'static str),
}

/// What is at an address.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Hit {
    /// Such as `w[0]`.
    Variable(String),
    /// A cell of the stack that has a job, such as "return address".
    Housekeeping(&'static str),
    Device(&'static str),
    Code(Address),
    Nameless(Address),
    NoMemory,
}

/// What the instruction does, worded to follow "this instruction".
impl fmt::Display for Slip {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::ReadsUnwritten(address) => {
                write!(out, "reads address {address}, which nothing has written")
            }
            Self::WritesCode(address) => {
                write!(out, "writes to address {address}, which holds code")
            }
            Self::WritesNowhere(address) => write!(
                out,
                "writes to address {address}, which is outside every variable and the stack in use"
            ),
            Self::PopsEmptyStack => write!(out, "pops more than was pushed"),
            Self::BadIndex(bad) => bad.fmt(out),
        }
    }
}

impl fmt::Display for BadIndex {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let side = if self.index < 0 {
            "outside, before the start of"
        } else {
            "past the end of"
        };
        write!(
            out,
            "uses `{}[{}]`, which is {side} ",
            self.array, self.index
        )?;
        match &self.overrun {
            Overrun::Length(1) => write!(out, "its one element")?,
            Overrun::Length(length) => write!(out, "its {length} elements")?,
            Overrun::Variable(name) => write!(out, "`{name}`")?,
            Overrun::Device(name) => write!(out, "the {name}")?,
        }
        write!(out, ", and hits {}", self.hit)
    }
}

impl fmt::Display for Hit {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Variable(name) => write!(out, "`{name}`"),
            Self::Housekeeping(job) => write!(out, "the stack's {job}"),
            Self::Device(name) => write!(out, "the {name}"),
            Self::Code(address) => write!(out, "the code at address {address}"),
            Self::Nameless(address) => write!(out, "address {address}, which is no variable's"),
            Self::NoMemory => write!(out, "no memory at all"),
        }
    }
}

impl Warning {
    pub const fn is_of_bad_index(&self) -> bool {
        matches!(self.slip, Slip::BadIndex(_))
    }
}
