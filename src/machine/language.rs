//! How a language describes itself to the loader and the editor.

use super::{DebugInfo, Image, IntervalChart, SyntaxTree};
use crate::source::{Report, Syntax};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Assembly,
    Compiled,
}

/// What a word is, for colouring.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WordClass {
    /// Also a directive.
    Keyword,
    Type,
    /// Also a macro, or a built-in routine.
    Mnemonic,
    Register,
    Label,
    Name,
}

/// What a toolchain makes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Built {
    pub image: Image,
    pub debug: DebugInfo,
}

pub struct Language {
    /// Such as "LanCE" or "MACE assembly".
    pub name: &'static str,
    pub extension: &'static str,
    pub level: Level,
    pub syntax: &'static Syntax,
    pub classify: fn(word: &str) -> WordClass,
    /// Its own words, for completion. The machine's reference and registers need not be among them.
    pub keywords: fn() -> Vec<&'static str>,
    /// Gives `None` exactly when it reports an error.
    pub build: fn(text: &str, report: &mut Report) -> Option<Built>,
    /// The stages of a compiler before its assembly, in order.
    pub stages: &'static [Stage],
    pub pictures: Pictures,
    /// `None` if it has no expressions.
    pub precedence: Option<Precedence>,
    /// A short program for a new file to start from.
    pub starter: &'static str,
}

/// How a language groups an expression that has no parentheses.
#[derive(Clone, Copy)]
pub struct Precedence {
    /// The level of a binary operator, or `None` if the language lacks it. Higher binds tighter.
    pub level_of: fn(operator: &str) -> Option<u8>,
    pub minus: Minus,
}

/// How much a `-` with nothing on its left negates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Minus {
    /// As in C: `a / -b * c` is `(a / -b) * c`.
    OneOperand,
    /// `a / -b * c` is `a / -(b * c)`.
    WholeProduct,
}

/// A compiler's work at one stage, as text for a student.
pub struct Stage {
    /// As `--emit` takes it.
    pub name: &'static str,
    pub title: &'static str,
    pub render: fn(text: &str, report: &mut Report) -> Option<String>,
}

/// What a compiler can draw of its work. Each gives `None` for a text that has errors.
pub struct Pictures {
    pub tree: Option<fn(text: &str) -> Option<SyntaxTree>>,
    pub intervals: Option<fn(text: &str) -> Option<IntervalChart>>,
}

impl Pictures {
    pub const NONE: Self = Self {
        tree: None,
        intervals: None,
    };
}
