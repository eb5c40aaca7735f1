//! Parses a unit, resolving its names and checking its types on the way.
//!
//! This is *recursive descent*: each rule of the grammar is a method, which looks at the next token
//! to choose its way, and calls the methods of its parts. A method starts at the first token of
//! its construct and, if it succeeds, stops just after the last. A name is declared before it is
//! used, so every type is known by the time that it is needed, and one pass is enough.
//!
//! A method that meets a mistake reports it and gives up with `Err(Reported)`. The block around it
//! skips to where a statement can start and goes on, so that one run finds several mistakes.

mod declarations;
mod expressions;
mod parser;
mod statements;
mod type_rules;
mod unit;
mod unsupported;

pub use expressions::PRECEDENCE;

use super::tree::Unit;
use super::vocabulary::{KEYWORDS, SYNTAX};
use crate::source::{Brackets, Report, Vocabulary};
use parser::Parser;

static VOCABULARY: Vocabulary = Vocabulary {
    syntax: &SYNTAX,
    keywords: &[&KEYWORDS, &["int", "char", "bool"]],
    block: Brackets {
        opening: "do",
        closing: "done",
    },
};

/// Gives `None` exactly when it reports an error.
pub fn parse<'a>(text: &'a str, report: &mut Report) -> Option<Unit<'a>> {
    let unit = VOCABULARY.read_forgivingly(text, report, |report| Parser::new(text, report).unit());
    // The parser reaches the end even after mistakes that it has recovered from.
    if report.has_errors() {
        return None;
    }
    unit.ok()
}
