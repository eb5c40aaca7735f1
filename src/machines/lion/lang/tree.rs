//! The typed tree: a program that is known to be right.
//!
//! It is simpler than the syntax tree, so that the code generator has few cases. Names have become
//! indices, constants are folded, and indexing and fields have become arithmetic on addresses:
//! `balls[i].y` is a load from `i * 2 + balls + 1`, if a ball is two words and `y` is the second.

use super::operator::{Connective, Relation};
use super::types::Types;
use crate::machine::TypeId;
use crate::source::{LineNumber, Span};
use std::ops::Range;

/// An index into [`Program::functions`].
pub type FunctionId = usize;
/// An index into [`Program::data`].
pub type DataId = usize;
/// An index into [`Function::locals`].
pub type LocalId = usize;
/// An index into [`Function::indexings`].
pub type IndexingId = usize;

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

impl Data<'_> {
    pub fn is_global(&self) -> bool {
        matches!(self.contents, Contents::Global { .. })
    }
}

pub enum Contents<'a> {
    /// `words` are those that are given, in order of offset. The others are zero.
    Global {
        name: &'a str,
        words: Vec<GivenWord>,
    },
    /// A string, without its closing zero.
    Text(Vec<u16>),
}

/// What one word of a global holds when the program starts.
#[derive(Clone, Copy)]
pub struct GivenWord {
    pub offset: u16,
    pub value: Constant,
}

pub struct Function<'a> {
    pub name: &'a str,
    pub span: Span,
    pub result: Option<TypeId>,
    /// The first of `locals` are the parameters.
    pub parameter_count: usize,
    pub locals: Vec<Local<'a>>,
    pub indexings: Vec<Indexing<'a>>,
    pub body: Vec<Statement>,
    pub line: LineNumber,
    pub last_line: LineNumber,
}

pub struct Local<'a> {
    pub name: &'a str,
    pub type_id: TypeId,
    /// Whether its address is ever needed. If so, it cannot live in a register.
    pub has_address: bool,
}

/// What the debugger needs in order to check one `array[index]`.
pub struct Indexing<'a> {
    /// As it is written.
    pub array: &'a str,
    /// `None` for a pointer.
    pub length: Option<u32>,
    pub element_size: u16,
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

/// One `if` of a ladder of `else if`s.
pub struct Arm {
    pub line: LineNumber,
    pub condition: Expression,
    pub body: Vec<Statement>,
}

/// `for (first; condition; step) body`
pub struct Loop {
    pub first: Option<Statement>,
    pub condition: Expression,
    pub step: Option<Statement>,
    pub body: Vec<Statement>,
}

/// A statement, or a part of one, that has an effect and then goes straight on.
pub enum Action {
    Assign(Place, Expression),
    /// As `+=`, which works its place out once.
    Update(Place, Link),
    /// Copies a struct from one address to another.
    Copy {
        to: Expression,
        from: Expression,
        words: u16,
    },
    /// Sets words to zero.
    Clear {
        address: Expression,
        words: u16,
    },
    Call(Call),
}

/// Where a word can be stored.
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

/// Its value is always one word.
pub struct Expression {
    pub type_id: TypeId,
    pub kind: ExpressionKind,
}

pub enum ExpressionKind {
    Constant(Constant),
    Local(LocalId),
    AddressOf(LocalId),
    /// The word at this address.
    Load(Box<Expression>),
    /// The address of an element.
    Element(Box<Element>),
    Call(Call),
    Not(Box<Expression>),
    /// The links apply in turn to the value so far: `a * b + c` is `a`, `* b`, `+ c`.
    Chain(Box<Expression>, Vec<Link>),
    /// Conditions joined by `&&`, or by `||`.
    Logical(Connective, Vec<Expression>),
}

/// `start + distance`. It is no plain sum only so that the debugger can check the index.
pub struct Element {
    pub start: Expression,
    pub distance: Expression,
    pub indexing: IndexingId,
}

pub struct Link {
    pub operation: Operation,
    pub operand: Expression,
}

/// An operator once its types are known, which say how to read the top bit where that matters.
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
    /// An address in the `size` words of some data, or just after them. Its number is not known
    /// until the layout, so the assembly gives it a label.
    Address {
        data: DataId,
        offset: u16,
        size: u16,
    },
}

impl Constant {
    pub const ZERO: Self = Self::Number(0);

    pub fn as_address(self) -> Option<DataAddress> {
        match self {
            Self::Address { data, offset, .. } => Some(DataAddress { data, offset }),
            Self::Number(_) => None,
        }
    }
}

/// So many words into some data. These sort by data first, and then by offset.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct DataAddress {
    pub data: DataId,
    pub offset: u16,
}

impl DataAddress {
    pub fn start_of(data: DataId) -> Self {
        Self { data, offset: 0 }
    }

    /// The range that picks all the addresses in `data` out of a sorted map or set.
    pub fn all_in(data: DataId) -> Range<Self> {
        Self::start_of(data)..Self::start_of(data + 1)
    }
}
