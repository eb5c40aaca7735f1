//! The *front end*: the passes that understand the source, before any instruction is chosen.

use super::check::check;
use super::parse::parse;
use super::tree::Program;
use crate::source::{LineIndex, Report};

/// A file with syntax errors is still checked, so that one build shows mistakes of every kind.
pub fn parse_and_check<'a>(text: &'a str, report: &mut Report) -> Option<Program<'a>> {
    let lines = LineIndex::new(text);
    let file = parse(text, &lines, report);
    check(&file, text, &lines, report)
}
