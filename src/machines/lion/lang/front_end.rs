//! The *front end*: the passes that understand the source, before any instruction is chosen.

use super::check::check;
use super::parse::parse;
use super::tree::Program;
use super::vocabulary::{KEYWORDS, SYNTAX};
use crate::source::{Brackets, LineIndex, Report, Vocabulary};

static VOCABULARY: Vocabulary = Vocabulary {
    syntax: &SYNTAX,
    keywords: &[&KEYWORDS],
    block: Brackets::BRACES,
};

/// A file with syntax errors is still checked, so that one build shows mistakes of every kind.
pub fn parse_and_check<'a>(text: &'a str, report: &mut Report) -> Option<Program<'a>> {
    let lines = LineIndex::new(text);
    let program = VOCABULARY.read_forgivingly(text, report, |report| {
        let file = parse(text, &lines, report);
        check(&file, text, &lines, report)
    });
    if report.has_errors() { None } else { program }
}
