//! Reads the statements. After a mistake it goes on with the next, so that one build shows them
//! all.

mod directives;
mod instructions;
mod labels;
mod literals;
mod parser;

use super::statement::Unit;
use super::syntax::{DIRECTIVES, look_up};
use crate::source::{Parsed, Report, TokenKind};
use parser::{Parser, ends_statement};

pub fn parse<'a>(text: &'a str, report: &mut Report) -> Unit<'a> {
    let mut parser = Parser::new(text, report);
    while !parser.tokens.at_end() {
        if statement(&mut parser).is_err() {
            parser.tokens.skip_until(ends_statement);
        }
        parser.tokens.advance();
    }
    parser.unit
}

/// Leaves the token that ends it untaken.
fn statement(parser: &mut Parser) -> Parsed<()> {
    while parser.tokens.peek_ahead(1).text == ":" && !parser.is_at_end_of_statement() {
        parser.define_label()?;
    }
    if parser.is_at_end_of_statement() {
        return Ok(());
    }
    let what = "an instruction, a directive or a label";
    let word = parser.tokens.expect_kind(TokenKind::Word, what)?;
    parser.statement_start = word.span;
    match look_up(&DIRECTIVES, word.text) {
        Some(directive) => parser.directive(directive)?,
        None => parser.instruction(word)?,
    }
    if !parser.is_at_end_of_statement() {
        return Err(parser.tokens.unexpected("the end of the statement"));
    }
    Ok(())
}
