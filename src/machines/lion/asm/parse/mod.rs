//! Reads a text into statements, a line at a time.
//!
//! A line holds any labels, and then at most one instruction, macro or directive. Its first word
//! says what must follow, so the parser never has to go back. After a mistake it skips to the next
//! line, which starts afresh: one run finds the mistakes of every line.

mod directives;
mod operands;
mod parser;
mod statements;

use super::statement::Unit;
use crate::source::{Report, TokenKind};
use parser::Parser;

pub fn parse<'a>(text: &'a str, report: &mut Report) -> Unit<'a> {
    let mut parser = Parser::new(text, report);
    while !parser.tokens.at_end() {
        let outcome = parser.line();
        if outcome.is_err() {
            parser
                .tokens
                .skip_until(|token| token.kind == TokenKind::Newline);
        }
        // Takes the line end.
        parser.tokens.advance();
    }
    parser.warn_of_shared_registers();
    parser.unit
}
