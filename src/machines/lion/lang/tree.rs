//! The typed tree: a program that is known to be right. Names are resolved, constants are folded, and
//! indexing and fields have become arithmetic on addresses.

use super::ast::{Connective, Relation};
use super::types::Types;
use crate::machine::TypeId;
use crate::source::{LineNumber, Span};

/// Indices into the lists of a [`Program`], and of a [`Function`].
pub type FunctionId = usize;
pub type DataId = usize;
pub type LocalId = usize;

pub struct Program<'a> {
    pub types: Types,
    pub constants: Vec<NamedConstant<'a>>,
    pub data: Vec<Data<'a>>,
    pub functions: Vec<Function<'a>>,
    pub main: FunctionId,
}

pub struct NamedConstant<'a> {
    pub name: &'a str,
    pub type_id: TypeId,
    pub value: Constant,
}

/// Something with a fixed address.
pub struct Data<'a> {
    pub span: Span,
    pub type_id: TypeId,
    pub contents: Contents<'a>,
}

pub enum Contents<'a> {
    /// `words` are those that are given, in order of offset. The others are zero.
    Global {
        name: &'a str,
        words: Vec<(u16, Constant)>,
    },
    /// Without its closing zero.
    Text(Vec<u16>),
}

pub struct Function<'a> {
    pub name: &'a str,
    pub span: Span,
    pub result: Option<TypeId>,
    /// The first of `locals` are the parameters.
    pub parameter_count: usize,
    pub locals: Vec<Local<'a>>,
    pub body: Vec<Statement>,
    pub line: LineNumber,
    pub last_line: LineNumber,
}

pub struct Local<'a> {
    pub name: &'a str,
    pub type_id: TypeId,
    /// If so, it cannot live in a register.
    pub has_address: bool,
}

pub struct Statement {
    pub line: LineNumber,
    pub kind: StatementKind,
}

pub enum StatementKind {
    /// The actions give the variable its first value.
    Let(LocalId, Vec<Action>),
    Do(Action),
    If {
        arms: Vec<Arm>,
        otherwise: Vec<Statement>,
    },
    Loop(Box<Loop>),
    Break,
    Continue,
    Return(Option<Expression>),
    Block(Vec<Statement>),
}

pub struct Arm {
    pub line: LineNumber,
    pub condition: Expression,
    pub body: Vec<Statement>,
}

pub struct Loop {
    pub first: Option<Statement>,
    pub condition: Expression,
    pub step: Option<Statement>,
    pub body: Vec<Statement>,
}

pub enum Action {
    Assign(Place, Expression),
    /// As `+=`, which works its place out once.
    Update(Place, Link),
    Copy {
        to: Expression,
        from: Expression,
        words: u16,
    },
    Clear {
        address: Expression,
        words: u16,
    },
    Call(Call),
}

pub enum Place {
    Local(LocalId),
    /// At this address.
    Memory(Expression),
}

pub struct Call {
    pub callee: Callee,
    pub arguments: Vec<Expression>,
}

#[derive(Clone, Copy)]
pub enum Callee {
    Function(FunctionId),
    Builtin(Builtin),
}

#[derive(Clone, Copy)]
pub enum Builtin {
    Putc,
    Puti,
    Puts,
}

impl Builtin {
    pub const ALL: [Self; 3] = [Self::Putc, Self::Puti, Self::Puts];

    pub fn name(self) -> &'static str {
        match self {
            Self::Putc => "putc",
            Self::Puti => "puti",
            Self::Puts => "puts",
        }
    }
}

/// Always one word.
pub struct Expression {
    pub type_id: TypeId,
    pub kind: ExpressionKind,
}

pub enum ExpressionKind {
    Constant(Constant),
    Local(LocalId),
    AddressOf(LocalId),
    Load(Box<Expression>),
    Call(Call),
    Not(Box<Expression>),
    /// The links apply in turn to the value so far.
    Chain(Box<Expression>, Vec<Link>),
    Logical(Connective, Vec<Expression>),
}

pub struct Link {
    pub operation: Operation,
    pub operand: Expression,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide(Sign),
    Remainder(Sign),
    ShiftLeft,
    ShiftRight(Sign),
    And,
    Or,
    Xor,
    Compare(Relation, Sign),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    Signed,
    Unsigned,
}

/// A word that is known before the program runs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Constant {
    Number(u16),
    /// An address in the `size` words of some data, or just after them. The assembly gives it a label.
    Address {
        data: DataId,
        offset: u16,
        size: u16,
    },
}
