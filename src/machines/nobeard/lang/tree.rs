//! A program whose names are resolved and whose types agree.

use super::types::Type;
use crate::machines::nobeard::isa::Opcode;
use crate::source::{Chain, Span, Token};

/// A whole program: `unit Name; do … done Name;`. Its names borrow from the source text, for `'a`.
pub struct Unit<'a> {
    pub name: Token<'a>,
    pub body: Block,
    /// The last `done`.
    pub end: Span,
    /// The variables of every block, in the order of their declarations.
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
    /// Its place in the frame. No two variables share one, even if their blocks never meet.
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

/// What a statement does.
pub enum Action {
    Declare {
        variable: VariableId,
        /// Without one, it starts at zero.
        value: Option<Expression>,
    },
    Assign {
        target: Reference,
        value: Expression,
    },
    If {
        condition: Expression,
        then: Block,
        /// Empty if there is no `else`.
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
        /// Is told whether there was a number to read.
        flag: Option<Reference>,
    },
}

/// A variable, or one element of it.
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

/// What an expression is made of.
pub enum Form {
    /// A number, a character or a truth value.
    Constant(u16),
    /// A string, given by its address in [`Unit::strings`].
    String(u32),
    Reference(Reference),
    /// `neg` or `not`.
    Unary(Opcode, Box<Expression>),
    /// Operands with binary operators of one level between them, such as `a + b - c`.
    Chain(Chain<Operator, Expression>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Arithmetic(Opcode),
    /// A comparison, given by the operand that `rel` takes for it.
    Relation(u8),
    And,
    Or,
}
