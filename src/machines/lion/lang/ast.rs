//! The program as it is written. A part that could not be parsed is an `Err`, so that the rest is still checked.

use crate::source::{Chain, Parsed, Span};

#[derive(Clone, Copy)]
pub struct Name<'a> {
    pub text: &'a str,
    pub span: Span,
}

pub struct File<'a> {
    pub items: Vec<Item<'a>>,
    /// Whether no item was lost or cut short by a syntax error. If one was, what seems to be missing may not be.
    pub is_whole: bool,
}

pub struct Item<'a> {
    pub name: Name<'a>,
    pub kind: ItemKind<'a>,
    /// What must be understood before this item can be declared.
    pub needs: Vec<(Namespace, Name<'a>)>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Namespace {
    Types,
    Values,
}

pub enum ItemKind<'a> {
    Constant(Binding<'a>),
    Global(Binding<'a>),
    Struct(Parsed<Vec<Typed<'a>>>),
    Function(Parsed<Function<'a>>),
}

/// What follows the name in a `let` or `const`.
pub struct Binding<'a> {
    pub type_name: Option<Parsed<TypeName<'a>>>,
    pub value: Option<Parsed<Expression<'a>>>,
}

/// A field or a parameter.
pub struct Typed<'a> {
    pub name: Name<'a>,
    pub type_name: Parsed<TypeName<'a>>,
}

pub struct TypeName<'a> {
    pub base: Name<'a>,
    pub suffixes: Vec<Suffix<'a>>,
    pub span: Span,
}

pub enum Suffix<'a> {
    Pointer,
    Array(Expression<'a>),
}

pub struct Function<'a> {
    pub parameters: Vec<Typed<'a>>,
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
    Let(Name<'a>, Box<Binding<'a>>),
    Assign(Box<Assignment<'a>>),
    Evaluate(Expression<'a>),
    /// `else if` adds an arm, so that a long ladder is not a deep tree.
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
    pub operator: Option<(Operator, Span)>,
    pub value: Expression<'a>,
}

pub struct Arm<'a> {
    pub start: Span,
    pub condition: Parsed<Expression<'a>>,
    pub body: Block<'a>,
}

/// A `while` is a `for` with only a condition.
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
    /// Whether integer literals alone decide its type, so that it takes the type that its context needs.
    pub is_untyped: bool,
    /// How deep the tree is from here down.
    pub height: u16,
}

pub enum ExpressionKind<'a> {
    Number(u16),
    Character(u16),
    Bool(bool),
    Text(Vec<u16>),
    Name(Name<'a>),
    List(Vec<Expression<'a>>),
    Call(Name<'a>, Vec<Expression<'a>>),
    Index(Box<Expression<'a>>, Box<Expression<'a>>),
    Field(Box<Expression<'a>>, Name<'a>),
    Prefix(Prefix, Box<Expression<'a>>),
    Cast(Box<Expression<'a>>, Box<TypeName<'a>>),
    Chain(Chain<Operator, Expression<'a>>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Prefix {
    Negate,
    Not,
    Invert,
    Address,
    Follow,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Multiply,
    Divide,
    Remainder,
    Add,
    Subtract,
    ShiftLeft,
    ShiftRight,
    And,
    Xor,
    Or,
    Compare(Relation),
    Logical(Connective),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Connective {
    All,
    Any,
}

impl Operator {
    /// Each operator with its spelling and level. Higher levels bind tighter.
    const TABLE: [(Self, &str, u8); 18] = [
        (Self::Multiply, "*", 8),
        (Self::Divide, "/", 8),
        (Self::Remainder, "%", 8),
        (Self::Add, "+", 7),
        (Self::Subtract, "-", 7),
        (Self::ShiftLeft, "<<", 6),
        (Self::ShiftRight, ">>", 6),
        (Self::And, "&", 5),
        (Self::Xor, "^", 4),
        (Self::Or, "|", 3),
        (Self::Compare(Relation::Equal), "==", 2),
        (Self::Compare(Relation::NotEqual), "!=", 2),
        (Self::Compare(Relation::Less), "<", 2),
        (Self::Compare(Relation::LessOrEqual), "<=", 2),
        (Self::Compare(Relation::Greater), ">", 2),
        (Self::Compare(Relation::GreaterOrEqual), ">=", 2),
        (Self::Logical(Connective::All), "&&", 1),
        (Self::Logical(Connective::Any), "||", 0),
    ];

    pub fn spelt(text: &str) -> Option<(Self, u8)> {
        Self::TABLE
            .iter()
            .find(|row| row.1 == text)
            .map(|row| (row.0, row.2))
    }

    pub fn spelling(self) -> &'static str {
        Self::TABLE
            .iter()
            .find(|row| row.0 == self)
            .map_or("", |row| row.1)
    }

    pub fn is_shift(self) -> bool {
        matches!(self, Self::ShiftLeft | Self::ShiftRight)
    }

    pub fn gives_bool(self) -> bool {
        matches!(self, Self::Compare(_) | Self::Logical(_))
    }
}
