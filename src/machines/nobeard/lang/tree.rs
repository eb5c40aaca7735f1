//! A program whose names are resolved and whose types agree.

use crate::machines::nobeard::isa::{Opcode, WORD};
use crate::source::{Chain, Span, Token};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scalar {
    Int,
    Char,
    Bool,
}

impl Scalar {
    pub fn named(word: &str) -> Option<Self> {
        [Self::Int, Self::Char, Self::Bool]
            .into_iter()
            .find(|scalar| scalar.name() == word)
    }

    const fn name(self) -> &'static str {
        match self {
            Self::Int => "int",
            Self::Char => "char",
            Self::Bool => "bool",
        }
    }

    pub const fn size(self) -> u32 {
        if let Self::Char = self { 1 } else { WORD }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Scalar(Scalar),
    Array(Scalar, u32),
}

impl Type {
    pub const INT: Self = Self::Scalar(Scalar::Int);
    pub const CHAR: Self = Self::Scalar(Scalar::Char);
    pub const BOOL: Self = Self::Scalar(Scalar::Bool);

    /// In bytes.
    pub const fn size(self) -> u32 {
        match self {
            Self::Scalar(scalar) => scalar.size(),
            Self::Array(element, length) => element.size() * length,
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Scalar(scalar) => formatter.write_str(scalar.name()),
            Self::Array(element, length) => write!(formatter, "{}[{length}]", element.name()),
        }
    }
}

pub struct Unit<'a> {
    pub name: Token<'a>,
    pub body: Block,
    /// The last `done`.
    pub end: Span,
    pub variables: Vec<Variable<'a>>,
    /// The offset in the frame of the first byte after the variables.
    pub frame_size: u32,
    /// The text of every string of more than one byte, each once.
    pub strings: String,
}

/// An index into [`Unit::variables`].
pub type VariableId = usize;

pub struct Variable<'a> {
    pub name: &'a str,
    pub of_type: Type,
    /// In the frame. No two variables share a place, even if their blocks never meet.
    pub offset: u32,
    /// How many blocks are around it.
    pub level: u32,
    /// Whether an outer block has a variable of the same name.
    pub shadows: bool,
}

pub type Block = Vec<Statement>;

pub struct Statement {
    /// Its first token.
    pub span: Span,
    pub action: Action,
}

pub enum Action {
    Declare(VariableId, Option<Expression>),
    Assign(Reference, Expression),
    If {
        condition: Expression,
        then: Block,
        otherwise: Block,
    },
    Block(Block),
    Put {
        value: Expression,
        width: Option<Expression>,
    },
    PutLine,
    Get {
        target: Reference,
        flag: Option<Reference>,
    },
}

pub struct Reference {
    pub variable: VariableId,
    pub index: Option<Box<Expression>>,
    pub of_type: Type,
}

pub struct Expression {
    pub form: Form,
    pub of_type: Type,
    pub span: Span,
}

pub enum Form {
    /// A number, a character or a truth value.
    Constant(u16),
    /// By its address in [`Unit::strings`].
    String(u32),
    Reference(Reference),
    /// `neg` or `not`.
    Unary(Opcode, Box<Expression>),
    Chain(Chain<Operator, Expression>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Arithmetic(Opcode),
    /// With the operand of `rel`.
    Relation(u8),
    And,
    Or,
}
