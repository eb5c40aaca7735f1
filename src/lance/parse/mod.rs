//! Reads LanCE into a tree, and resolves its names on the way.
//!
//! This is a recursive-descent parser. Each rule of the grammar is a method, which looks at the
//! next token to choose a form, and calls the methods for that form's parts. A method that
//! succeeds has taken exactly its own tokens. One that fails has reported why; the parser then
//! skips to the end of the statement and goes on, so that one build shows every mistake.

mod declarations;
mod expressions;
mod parser;
mod statements;

pub use expressions::{FIRST_PRECEDENCE, PRECEDENCE};

use super::capacity::Capacity;
use super::edition::Edition;
use super::syntax::{KEYWORDS, SYNTAX};
use super::tree::Tree;
use crate::source::{Brackets, Report, Vocabulary};
use parser::Parser;

static VOCABULARY: Vocabulary = Vocabulary {
    syntax: &SYNTAX,
    keywords: &[&KEYWORDS],
    block: Brackets::BRACES,
};

/// After an error the tree is only a part of the program.
pub fn parse(text: &str, edition: Edition, capacity: Capacity, report: &mut Report) -> Tree {
    VOCABULARY.read_forgivingly(text, report, |report| {
        let mut parser = Parser::new(text, edition, capacity, report);
        parser.declarations();
        let statements = parser.statements_to_the_end();
        Tree {
            variables: parser.variables,
            statements,
        }
    })
}
