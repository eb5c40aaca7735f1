//! An expression whose names have been looked up.

use crate::machine::{Address, RegisterId, VariableId};
use crate::source::Chain;

#[derive(Clone, Debug)]
pub enum Expression {
    Number(i64),
    /// A label is worth its address. As a place to watch or set, it is the word there.
    Label(Address),
    Register(RegisterId),
    Counter(Counter),
    Variable(VariableId),
    /// `[address]`
    Word(Box<Self>),
    Prefix(Prefix, Box<Self>),
    /// `base[index].field`, with as many selectors as there are.
    Select(Box<Self>, Vec<Selector>),
    /// `a + b - c`: operators of one precedence, applied from the left.
    Chain(Chain<Operator, Self>),
    /// `condition ? then : otherwise`
    Choice {
        condition: Box<Self>,
        then: Box<Self>,
        otherwise: Box<Self>,
    },
}

impl Expression {
    /// The variable that it starts from, such as `list` in `list[i].next + 1`.
    pub fn root_variable(&self) -> Option<VariableId> {
        match self {
            Self::Variable(id) => Some(*id),
            Self::Select(base, _) | Self::Prefix(_, base) => base.root_variable(),
            Self::Chain(chain) => chain.first.root_variable(),
            _ => None,
        }
    }
}

/// What is written like a register, but is counted by the debugger: `$steps`, for one.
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
    /// `~`
    Complement,
    /// `*`
    Follow,
    /// `&`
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
