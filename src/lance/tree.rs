//! A LanCE program as a tree, with its names resolved.

use crate::source::{Chain, LineNumber, Span};

/// An index into [`Tree::variables`].
pub type VariableId = usize;

pub struct Tree {
    pub variables: Vec<Variable>,
    pub statements: Vec<Statement>,
}

#[derive(Clone)]
pub struct Variable {
    pub name: String,
    /// Where it is declared.
    pub line: LineNumber,
    pub kind: VariableKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum VariableKind {
    /// A single number.
    Scalar {
        initial: i32,
    },
    Array {
        length: usize,
    },
}

impl VariableKind {
    /// What `int x;` declares.
    pub const ZERO_SCALAR: Self = Self::Scalar { initial: 0 };

    /// How much memory it takes.
    pub fn words(self) -> usize {
        match self {
            Self::Scalar { .. } => 1,
            Self::Array { length } => length,
        }
    }
}

/// Where the token is that starts a statement or a test.
#[derive(Clone, Copy, Default)]
pub struct Position {
    pub span: Span,
    pub line: LineNumber,
}

pub enum Statement {
    /// A statement with no other statement inside it.
    Simple(Position, Action),
    /// `if … else if …` is flat, so that a long chain needs no deep recursion.
    If {
        arms: Vec<Guarded>,
        otherwise: Vec<Statement>,
    },
    While(Guarded),
    DoWhile(Guarded),
}

pub enum Action {
    Assign(Place, Expression),
    Read(VariableId),
    Write(Expression),
    /// Halts the program.
    Return,
}

/// A condition, and the statements that it controls.
pub struct Guarded {
    /// Where the `if` or `while` before the condition stands.
    pub position: Position,
    pub condition: Expression,
    pub body: Vec<Statement>,
}

/// Something that can be assigned to.
pub enum Place {
    Scalar(VariableId),
    Element {
        array: VariableId,
        index: Box<Expression>,
        span: Span,
    },
}

pub enum Expression {
    Number(i32),
    Place(Place),
    Not(Box<Expression>),
    Negate(Box<Expression>),
    /// Operators that bind equally tightly, as in `a + b - c`.
    Chain(Chain<Operator, Expression>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Arithmetic(Arithmetic),
    Comparison(Comparison),
}

/// The odd cases, such as a division by zero or a shift by 40, mean what they mean on the target.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    /// It has the sign of the dividend.
    Remainder,
    ShiftLeft,
    ShiftRight,
    BitwiseAnd,
    BitwiseOr,
    BitwiseXor,
    /// Gives 1 or 0, as does `LogicalOr`. Both operands are always evaluated.
    LogicalAnd,
    LogicalOr,
}

impl Arithmetic {
    /// Whether the result is the same with the operands exchanged.
    pub fn commutes(self) -> bool {
        match self {
            Self::Add
            | Self::Multiply
            | Self::BitwiseAnd
            | Self::BitwiseOr
            | Self::BitwiseXor
            | Self::LogicalAnd
            | Self::LogicalOr => true,
            Self::Subtract
            | Self::Divide
            | Self::Remainder
            | Self::ShiftLeft
            | Self::ShiftRight => false,
        }
    }
}

/// Gives 1 if it holds, and else 0.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Comparison {
    /// The comparison that holds exactly when this one does not.
    pub fn negated(self) -> Self {
        match self {
            Self::Equal => Self::NotEqual,
            Self::NotEqual => Self::Equal,
            Self::Less => Self::GreaterOrEqual,
            Self::LessOrEqual => Self::Greater,
            Self::Greater => Self::LessOrEqual,
            Self::GreaterOrEqual => Self::Less,
        }
    }

    /// The same comparison with its operands exchanged: `a < b` is `b > a`.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Equal | Self::NotEqual => self,
            Self::Less => Self::Greater,
            Self::LessOrEqual => Self::GreaterOrEqual,
            Self::Greater => Self::Less,
            Self::GreaterOrEqual => Self::LessOrEqual,
        }
    }
}
