//! The *abstract syntax tree*: the program as it is written, before any name is looked up.
//!
//! A part that could not be parsed is kept as `Err(Reported)`, the error of a [`Parsed`], so that
//! the rest is still checked. The lifetime `'a` is that of the source text, which names borrow.

use super::operator::Operator;
use crate::source::{Chain, Parsed, Reported, Span};

#[derive(Clone, Copy)]
pub struct Name<'a> {
    pub text: &'a str,
    pub span: Span,
}

pub struct File<'a> {
    pub items: Vec<Item<'a>>,
    /// Whether no item was lost or cut short by a syntax error. If one was, what seems to be
    /// missing may not be.
    pub is_whole: bool,
}

/// An index into [`File::items`].
pub type ItemId = usize;

/// What stands outside every function.
pub struct Item<'a> {
    pub name: Name<'a>,
    pub kind: ItemKind<'a>,
    /// What must be understood before this item can be declared.
    pub needs: Vec<Need<'a>>,
}

pub enum ItemKind<'a> {
    Constant(Binding<'a>),
    Global(Binding<'a>),
    Struct(Parsed<Vec<TypedName<'a>>>),
    Function(Parsed<Function<'a>>),
}

/// A use of a name that may be another item's.
#[derive(Clone, Copy)]
pub struct Need<'a> {
    pub namespace: Namespace,
    pub name: Name<'a>,
}

/// Types and values are looked up apart, so a struct and a variable may share a name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Namespace {
    Types,
    Values,
}

/// A `let` or a `const`.
pub struct Declaration<'a> {
    pub name: Name<'a>,
    pub binding: Binding<'a>,
}

/// What follows the name in a `let` or `const`. A part is `None` if it is left out, `Some(Err(..))`
/// if it has a syntax error, and otherwise `Some(Ok(..))`.
pub struct Binding<'a> {
    pub type_name: Option<Parsed<TypeName<'a>>>,
    pub value: Option<Parsed<Expression<'a>>>,
}

impl Binding<'_> {
    pub const UNREADABLE: Self = Self {
        type_name: Some(Err(Reported)),
        value: Some(Err(Reported)),
    };

    /// Whether a syntax error stopped the parser before its end, which is where the value stands.
    pub fn is_damaged(&self) -> bool {
        matches!(self.value, Some(Err(Reported)))
    }
}

/// A field or a parameter.
pub struct TypedName<'a> {
    pub name: Name<'a>,
    pub type_name: Parsed<TypeName<'a>>,
}

/// A type as it is written. `char*[4]` has the base `char` and two suffixes.
pub struct TypeName<'a> {
    pub base: Name<'a>,
    pub suffixes: Vec<Suffix<'a>>,
    pub span: Span,
}

pub enum Suffix<'a> {
    Pointer,
    /// `[length]`
    Array(Expression<'a>),
}

impl Suffix<'_> {
    pub fn is_pointer(&self) -> bool {
        matches!(self, Self::Pointer)
    }

    pub fn is_array(&self) -> bool {
        matches!(self, Self::Array(_))
    }
}

pub struct Function<'a> {
    pub parameters: Vec<TypedName<'a>>,
    pub result: Option<TypeName<'a>>,
    pub body: Block<'a>,
}

pub struct Block<'a> {
    pub statements: Vec<Statement<'a>>,
    /// The closing brace.
    pub end: Span,
}

pub struct Statement<'a> {
    pub kind: StatementKind<'a>,
    /// The first token.
    pub start: Span,
}

pub enum StatementKind<'a> {
    Let(Box<Declaration<'a>>),
    Assign(Box<Assignment<'a>>),
    /// An expression on its own, which the checker allows only if it is a call.
    Evaluate(Expression<'a>),
    /// `else if` adds an arm, so that a long ladder of them is not a deep tree.
    If {
        arms: Vec<Arm<'a>>,
        otherwise: Option<Block<'a>>,
    },
    Loop(Box<Loop<'a>>),
    Break,
    Continue,
    Return(Option<Expression<'a>>),
    Block(Block<'a>),
    Unreadable,
}

/// `x++` is parsed as `x += 1`.
pub struct Assignment<'a> {
    pub target: Expression<'a>,
    /// The `+` of `+=`, or `None` for a plain `=`.
    pub operator: Option<OperatorAt>,
    pub value: Expression<'a>,
}

/// An operator, and where it stands.
#[derive(Clone, Copy)]
pub struct OperatorAt {
    pub operator: Operator,
    pub span: Span,
}

/// One `if` of a ladder.
pub struct Arm<'a> {
    pub start: Span,
    pub condition: Parsed<Expression<'a>>,
    pub body: Block<'a>,
}

/// `for (first; condition; step) body`. A `while` is a `for` with only a condition.
pub struct Loop<'a> {
    pub first: Option<Statement<'a>>,
    pub condition: Option<Parsed<Expression<'a>>>,
    pub step: Option<Statement<'a>>,
    pub body: Block<'a>,
}

pub struct Expression<'a> {
    pub kind: ExpressionKind<'a>,
    pub span: Span,
    pub is_parenthesised: bool,
    /// Whether integer literals alone decide its type, as in `1 + 2`. If so, it takes the type
    /// that its context needs.
    pub is_untyped: bool,
    /// How deep the tree is from here down. The parser limits that, as later passes recurse.
    pub height: u16,
}

pub enum ExpressionKind<'a> {
    Number(u16),
    Character(u16),
    Bool(bool),
    Text(Vec<u16>),
    Name(Name<'a>),
    /// `[a, b, c]`
    List(Vec<Expression<'a>>),
    /// `name(a, b, c)`
    Call(Name<'a>, Vec<Expression<'a>>),
    /// `array[index]`
    Index(Box<Expression<'a>>, Box<Expression<'a>>),
    /// `record.name`
    Field(Box<Expression<'a>>, Name<'a>),
    Prefix(Prefix, Box<Expression<'a>>),
    /// `value as type`
    Cast(Box<Expression<'a>>, Box<TypeName<'a>>),
    /// A run of operators of one level, such as `a + b - c`.
    Chain(Chain<Operator, Expression<'a>>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Prefix {
    /// `-`
    Negate,
    /// `!`
    Not,
    /// `~`
    Invert,
    /// `&`
    Address,
    /// `*`, which follows a pointer. C calls that dereferencing.
    Follow,
}

impl<'a> Expression<'a> {
    pub fn new(kind: ExpressionKind<'a>, span: Span) -> Self {
        Self {
            span,
            is_parenthesised: false,
            is_untyped: kind.is_untyped(),
            height: kind.height_of_parts() + 1,
            kind,
        }
    }
}

impl ExpressionKind<'_> {
    fn is_untyped(&self) -> bool {
        match self {
            Self::Number(_) => true,
            Self::Prefix(Prefix::Negate | Prefix::Invert, inner) => inner.is_untyped,
            Self::Chain(chain) => {
                let mut links = chain.rest.iter();
                chain.first.is_untyped
                    && links.all(|link| stays_untyped(link.operator, &link.operand))
            }
            _ => false,
        }
    }

    /// The height of its tallest part.
    fn height_of_parts(&self) -> u16 {
        match self {
            Self::List(parts) | Self::Call(_, parts) => {
                parts.iter().map(|part| part.height).max().unwrap_or(0)
            }
            Self::Index(array, index) => array.height.max(index.height),
            Self::Field(inner, _) | Self::Prefix(_, inner) => inner.height,
            Self::Cast(inner, type_name) => {
                let mut tallest = inner.height;
                for suffix in &type_name.suffixes {
                    if let Suffix::Array(length) = suffix {
                        tallest = tallest.max(length.height);
                    }
                }
                tallest
            }
            Self::Chain(chain) => {
                let mut tallest = chain.first.height;
                for link in &chain.rest {
                    tallest = tallest.max(link.operand.height);
                }
                tallest
            }
            _ => 0,
        }
    }
}

/// Whether an untyped value is still untyped after `operator right`.
fn stays_untyped(operator: Operator, right: &Expression) -> bool {
    // A shift has the type of its left side, whatever counts the places.
    operator.is_shift() || (right.is_untyped && !operator.gives_bool())
}
