//! Reads assembly into its sections: the first of the assembler's passes.
//!
//! The language is free form: a statement ends where its operands do, not at the end of a line.
//! Lines matter only to settle doubts, and after an error, when the rest of the line is skipped so
//! that one mistake gets one message.

mod numbers;
mod operands;
mod parser;
mod statements;

use super::sections::{Sections, SpaceUnit};
use crate::source::Report;
use parser::Parser;

/// Gives all that could be read, even if there are errors.
pub fn parse<'a>(text: &'a str, space_unit: SpaceUnit, report: &mut Report) -> Sections<'a> {
    let mut parser = Parser::new(text, space_unit, report);
    while !parser.tokens.at_end() {
        let start = parser.tokens.peek().span.start;
        if parser.statement().is_err() {
            parser.skip_rest_of_line(start);
        }
    }
    parser.sections
}
