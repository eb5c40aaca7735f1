//! An expression whose names have been looked up.

use crate::machine::{Address, Program, RegisterId, VariableId};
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

    /// Whether it names a variable that belongs to a call or a block.
    pub fn has_local(&self, program: &Program) -> bool {
        if let Self::Variable(id) = self {
            return program.debug.variables[*id].scope.is_some();
        }
        self.parts().iter().any(|part| part.has_local(program))
    }

    pub fn parts(&self) -> Vec<&Self> {
        let mut parts: Vec<&Self> = Vec::new();
        match self {
            Self::Word(inner) | Self::Prefix(_, inner) => parts.push(inner),
            Self::Select(base, selectors) => {
                parts.push(base);
                for selector in selectors {
                    if let Selector::Index(index) = selector {
                        parts.push(index);
                    }
                }
            }
            Self::Chain(chain) => {
                parts.push(&chain.first);
                parts.extend(chain.rest.iter().map(|link| &link.operand));
            }
            Self::Choice {
                condition,
                then,
                otherwise,
            } => parts = vec![condition, then, otherwise],
            _ => {}
        }
        parts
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
