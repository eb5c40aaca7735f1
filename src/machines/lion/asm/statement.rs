//! A program as the parser hands it on: macros are expanded, and names are not yet looked up.
//!
//! The lifetime `'a` is that of the program's text, from which the names are borrowed.

use super::literals;
use crate::machines::lion::isa::Opcode;
use crate::source::{Report, Span, SymbolTable};

/// The number that each `const` names.
pub type Constants<'a> = SymbolTable<'a, i32>;

/// All that one file says.
pub struct Unit<'a> {
    pub statements: Vec<Statement<'a>>,
    pub constants: Constants<'a>,
}

pub struct Statement<'a> {
    /// Where its first word stands in the text.
    pub span: Span,
    pub kind: StatementKind<'a>,
}

pub enum StatementKind<'a> {
    Label(&'a str),
    /// A macro may give more than one.
    Instructions(Vec<Operation<'a>>),
    /// The data of a `word` or `string` directive.
    Words(Vec<Value<'a>>),
    /// This many zeros.
    Space(Value<'a>),
}

/// An instruction that is not yet encoded.
pub struct Operation<'a> {
    pub opcode: Opcode,
    /// One for each operand, in the order that assembly writes them.
    pub values: Vec<Value<'a>>,
}

#[derive(Clone, Copy)]
pub struct Value<'a> {
    pub span: Span,
    pub kind: ValueKind<'a>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ValueKind<'a> {
    /// Also a register, by its number.
    Number(i32),
    Constant {
        name: &'a str,
        sign: Sign,
    },
    Label(&'a str),
}

/// Whether a `-` stands before a number or a constant.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    Plus,
    Minus,
}

impl Sign {
    pub fn apply(self, number: i32) -> i32 {
        match self {
            Self::Plus => number,
            Self::Minus => -number,
        }
    }
}

impl Value<'_> {
    pub fn of_number(number: i32, span: Span) -> Self {
        Self {
            span,
            kind: ValueKind::Number(number),
        }
    }

    /// What it is worth. `None` for a label, and after an error has been reported.
    pub fn number(self, constants: &Constants, report: &mut Report) -> Option<i32> {
        match self.kind {
            ValueKind::Number(number) => Some(number),
            ValueKind::Label(_) => None,
            ValueKind::Constant { name, sign } => {
                let named = *constants.resolve(name, self.span, report)?;
                match literals::fit(sign.apply(named), self.span) {
                    Ok(number) => Some(number),
                    Err(error) => {
                        report.push(error);
                        None
                    }
                }
            }
        }
    }
}
