//! The parser's state, and the small steps that all of its rules use.

use crate::lance::capacity::Capacity;
use crate::lance::edition::Edition;
use crate::lance::syntax::{KEYWORDS, SYNTAX};
use crate::lance::tree::{Position, Variable, VariableId};
use crate::source::{
    Diagnostic, LineIndex, LineNumber, Parsed, Report, Reported, Span, SymbolTable, Token,
    TokenKind, Tokens,
};

/// It borrows the text for `'a`, and the report for `'r`.
pub struct Parser<'a, 'r> {
    pub tokens: Tokens<'a, 'r>,
    pub edition: Edition,
    lines: LineIndex,
    pub names: SymbolTable<'a, VariableId>,
    pub variables: Vec<Variable>,
    /// The memory that those variables take.
    pub data_words: usize,
    pub capacity: Capacity,
}

pub fn is_name(token: Token) -> bool {
    token.kind == TokenKind::Word && !KEYWORDS.contains(&token.text)
}

impl<'a, 'r> Parser<'a, 'r> {
    pub fn new(
        text: &'a str,
        edition: Edition,
        capacity: Capacity,
        report: &'r mut Report,
    ) -> Self {
        Self {
            tokens: Tokens::new(&SYNTAX, text, report),
            edition,
            lines: LineIndex::new(text),
            names: SymbolTable::new("variable"),
            variables: Vec::new(),
            data_words: 0,
            capacity,
        }
    }

    pub fn fail(&mut self, span: Span, message: &str, hint: &str) -> Reported {
        let error = Diagnostic::error(span, message).hint(hint);
        self.tokens.fail(error)
    }

    /// Warns of what is clear enough to compile, but not in the grammar of `edition`, if that is
    /// the one being read.
    pub fn warn_of_extension(&mut self, edition: Edition, span: Span, what: &str, hint: &str) {
        if edition != self.edition {
            return;
        }
        let message = match edition {
            Edition::Acse1 => format!("ACSE does not accept {what}"),
            Edition::Acse2 => format!("ACSE 2 does not accept {what}"),
        };
        let warning = Diagnostic::warning(span, message).hint(hint);
        self.tokens.report.push(warning);
    }

    pub fn line_of(&self, token: Token) -> LineNumber {
        self.lines.line_of(token.span.start)
    }

    /// Where the next token is.
    pub fn position(&self) -> Position {
        let token = self.tokens.peek();
        Position {
            span: token.span,
            line: self.line_of(token),
        }
    }

    pub fn name(&mut self) -> Parsed<Token<'a>> {
        if is_name(self.tokens.peek()) {
            Ok(self.tokens.advance())
        } else {
            Err(self.tokens.unexpected("a name"))
        }
    }

    /// Takes a `;`. One that is missing at the end of a line is reported too, but it spoils nothing
    /// after it, so there is nothing to recover from.
    pub fn end_statement(&mut self) -> Parsed<()> {
        let last_line = self.line_of(self.tokens.previous());
        let next_line = self.line_of(self.tokens.peek());
        let has_semicolon = self.tokens.expect(";").is_ok();
        if has_semicolon || last_line < next_line {
            Ok(())
        } else {
            Err(Reported)
        }
    }
}
