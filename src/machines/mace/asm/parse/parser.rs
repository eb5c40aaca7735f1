//! What the parser knows as it reads. Its grammar is in `statements`, `operands` and `numbers`.

use crate::machines::mace::asm::sections::{Section, Sections, SpaceUnit};
use crate::machines::mace::asm::syntax::{SYNTAX, is_data_directive};
use crate::source::{Diagnostic, Lexer, LineIndex, Report, Reported, Span, TokenKind, Tokens};
use std::collections::HashSet;

/// It borrows the text for `'a`, and the report for `'r`.
pub struct Parser<'a, 'r> {
    pub tokens: Tokens<'a, 'r>,
    lines: LineIndex,
    /// Every label in the text, to tell an unused operand from the start of the next statement.
    pub label_names: HashSet<&'a str>,
    /// `None` before the first `.text` or `.data`.
    pub section: Option<Section>,
    pub space_unit: SpaceUnit,
    /// Whether a `.space` has been read.
    pub has_space: bool,
    /// Whether something has already failed to fit the memory.
    pub is_too_large: bool,
    /// What has been read so far.
    pub sections: Sections<'a>,
}

impl<'a, 'r> Parser<'a, 'r> {
    pub fn new(text: &'a str, space_unit: SpaceUnit, report: &'r mut Report) -> Self {
        Self {
            tokens: Tokens::new(&SYNTAX, text, report),
            lines: LineIndex::new(text),
            label_names: label_names(text),
            section: None,
            space_unit,
            has_space: false,
            is_too_large: false,
            sections: Sections::new(),
        }
    }

    /// Whether the next token is on the line of the one before it.
    pub fn is_on_same_line(&self) -> bool {
        if self.tokens.at_end() {
            return false;
        }
        let line_end = self.end_of_line(self.tokens.previous().span.start);
        self.tokens.peek().span.start < line_end
    }

    /// Skips the rest of the line that a faulty statement got as far as.
    pub fn skip_rest_of_line(&mut self, statement_start: usize) {
        // If the statement took no token, the previous one may be on an earlier line.
        let reached = statement_start.max(self.tokens.previous().span.start);
        let line_end = self.end_of_line(reached);
        self.tokens.skip_until(|token| token.span.start > line_end);
    }

    fn end_of_line(&self, offset: usize) -> usize {
        let line = self.lines.line_of(offset);
        self.lines.span_of(line).end
    }

    /// Reports an error with a hint.
    pub fn fail(&mut self, span: Span, message: &str, hint: &str) -> Reported {
        let error = Diagnostic::error(span, message).hint(hint);
        self.tokens.fail(error)
    }
}

/// Looks ahead through the whole text for whatever stands before a colon or a data directive.
fn label_names(text: &str) -> HashSet<&str> {
    let mut names = HashSet::new();
    let mut previous = "";
    for token in Lexer::new(&SYNTAX, text) {
        if token.kind == TokenKind::Comment {
            continue;
        }
        if token.text == ":" || is_data_directive(token.text) {
            names.insert(previous);
        }
        previous = token.text;
    }
    names
}
