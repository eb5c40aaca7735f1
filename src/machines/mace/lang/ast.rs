//! A LanCE program as a tree, with its names resolved.

use crate::machines::mace::isa::{Condition, Operation};
use crate::source::{Chain, LineNumber, Span};

/// An index into [`Tree::variables`].
pub type VariableId = usize;

pub struct Tree<'a> {
    pub variables: Vec<Variable<'a>>,
    pub statements: Vec<Statement>,
}

#[derive(Clone, Copy)]
pub struct Variable<'a> {
    pub name: &'a str,
    pub line: LineNumber,
    pub kind: VariableKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum VariableKind {
    Scalar { initial: i32 },
    Array { length: usize },
}

impl VariableKind {
    pub fn words(self) -> usize {
        match self {
            Self::Scalar { .. } => 1,
            Self::Array { length } => length,
        }
    }
}

/// The token that starts a statement or a test.
#[derive(Clone, Copy)]
pub struct Position {
    pub span: Span,
    pub line: LineNumber,
}

pub enum Statement {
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
    Return,
}

pub struct Guarded {
    pub position: Position,
    pub condition: Expression,
    pub body: Vec<Statement>,
}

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
    Chain(Chain<Operator, Expression>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Arithmetic(Operation),
    Comparison(Condition),
}
