//! The debugger's expressions. Names are bound as they are parsed, so a condition is cheap to test often.

mod evaluate;
mod parse;

pub use parse::parse;

use crate::machine::{Address, RegisterId};
use crate::source::Chain;

#[derive(Clone, Debug)]
pub enum Expression {
    Number(i64),
    /// Its address as a number, and the word there as a place.
    Label(Address),
    Register(RegisterId),
    Counter(Counter),
    /// An index into the program's variables.
    Variable(usize),
    /// `[address]`
    Word(Box<Self>),
    Prefix(Prefix, Box<Self>),
    Select(Box<Self>, Vec<Selector>),
    Chain(Chain<Operator, Self>),
    /// `condition ? then : otherwise`
    Choice(Box<[Self; 3]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Counter {
    Pc,
    Line,
    Steps,
    Cycles,
    Frames,
}

#[derive(Clone, Debug)]
pub enum Selector {
    Index(Expression),
    Field(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prefix {
    Plus,
    Negate,
    Not,
    Complement,
    Follow,
    AddressOf,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Or,
    And,
    BitOr,
    BitXor,
    BitAnd,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    ShiftLeft,
    ShiftRight,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}
