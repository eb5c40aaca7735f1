//! Error recovery: reporting a syntax error, and finding a place to go on from.
//!
//! A method that meets a mistake reports it and gives `Err(Reported)`, which `?` carries up to the
//! nearest statement or item. There the parser skips tokens until it is at something that surely
//! starts a new one. This is known as *panic mode*. Skip too little, and one mistake brings a
//! shower of false errors; skip too much, and real ones are hidden. Lines and indentation mean
//! nothing to the grammar, but they are good clues to what the writer meant.
//!
//! Two things always hold. Skipping a statement or an item never passes a `fn` or `struct` with
//! its name, so it cannot swallow the next function. And each failed statement or item uses up at
//! least one token, so the parser always reaches the end.

use super::foreign::operator_hint;
use super::parser::{Parser, is_name};
use crate::source::{Diagnostic, Reported, Span, Token, TokenKind};

/// Indentation is counted no further, so that a line of many spaces is not slow to parse.
const DEEPEST_INDENTATION: usize = 200;

// Reporting.
impl Parser<'_, '_> {
    /// Reports that `what` should stand where the next token does.
    pub(super) fn expected(&mut self, what: &str, hint: &str) -> Reported {
        let found = self.tokens.peek();
        let message = format!("expected {what}, found {}", found.describe());
        let error = Diagnostic::error(found.span, message);
        self.tokens.fail(error.hint(hint))
    }

    /// Reports that `what` belongs just after the last token, which may be on an earlier line than
    /// the next.
    pub(super) fn missing(&mut self, what: &str, hint: Option<&str>) -> Reported {
        let previous = self.tokens.previous();
        let found = self.tokens.peek();
        if is_lexical_error(found) {
            return Reported;
        }
        let message = format!(
            "expected {what} after {}, found {}",
            previous.describe(),
            found.describe()
        );
        let mut error = Diagnostic::error(previous.span.after(), message);
        if let Some(better_hint) = operator_hint(found.text)
            && !self.starts_line()
        {
            error = error.hint(better_hint);
        } else if let Some(hint) = hint {
            error = error.hint(hint);
        }
        self.tokens.fail(error)
    }
}

// Skipping.
impl Parser<'_, '_> {
    /// Skips what is left of the item that began with `start`.
    pub(super) fn skip_item(&mut self, start: Token) {
        self.is_whole = false;
        if self.tokens.peek() == start {
            self.tokens.advance();
        }
        // A `let` further right than this is taken for a local of the broken item.
        let margin = self.indentation(start.span).min(1);
        while !self.tokens.at_end() && !self.at_function_or_struct() {
            let next = self.tokens.peek();
            if matches!(next.text, "let" | "var" | "const") && self.column(next.span) <= margin {
                break;
            }
            self.tokens.advance();
        }
    }

    /// Skips what is left of the statement that began with `start`, and any blocks that belong to
    /// it.
    pub(super) fn skip_statement(&mut self, start: Token) {
        let mut open_braces: usize = 0;
        while !self.tokens.at_end() && !self.at_function_or_struct() {
            if open_braces == 0 && (self.tokens.at("}") || self.is_past_statement(start)) {
                break;
            }
            match self.tokens.advance().text {
                "{" => open_braces += 1,
                "}" => open_braces -= 1,
                _ => {}
            }
        }
    }

    /// Whether the statement that began with `start` seems to have ended before the next token.
    fn is_past_statement(&self, start: Token) -> bool {
        let previous = self.tokens.previous();
        let next = self.tokens.peek();
        if next == start {
            return false;
        }
        match previous.text {
            // The head of a `for` has semicolons inside it.
            ";" => start.text != "for",
            "}" => !matches!(next.text, "else" | ";" | "," | ")"),
            _ => {
                // A string that is never closed has swallowed its line's `;`.
                let has_lost_its_end = previous.kind == TokenKind::UnclosedQuote;
                self.starts_line() && (starts_statement(next) || has_lost_its_end)
            }
        }
    }

    /// Skips to the next brace, but not past the end of the line.
    pub(super) fn skip_to_block(&mut self) {
        while !self.tokens.at_end() && !self.starts_line() {
            if self.tokens.at("{") || self.tokens.at("}") {
                break;
            }
            self.tokens.advance();
        }
    }
}

// Clues.
impl Parser<'_, '_> {
    pub(super) fn at_function_or_struct(&self) -> bool {
        matches!(self.tokens.peek().text, "fn" | "func" | "struct")
            && is_name(self.tokens.peek_ahead(1))
    }

    /// Whether the next token is the first on its line.
    pub(super) fn starts_line(&self) -> bool {
        !self.on_one_line(self.tokens.previous(), self.tokens.peek())
    }

    pub(super) fn on_one_line(&self, first: Token, second: Token) -> bool {
        self.lines.line_of(first.span.start) == self.lines.line_of(second.span.start)
    }

    /// The offset at which the line of `span` starts.
    fn line_start(&self, span: Span) -> usize {
        let line = self.lines.line_of(span.start);
        self.lines.span_of(line).start
    }

    fn column(&self, span: Span) -> usize {
        span.start - self.line_start(span)
    }

    /// How far the line of `span` is indented.
    pub(super) fn indentation(&self, span: Span) -> usize {
        let line = &self.text[self.line_start(span)..];
        let front = line.bytes().take(DEEPEST_INDENTATION);
        let blanks = front.take_while(|byte| matches!(byte, b' ' | b'\t'));
        blanks.count()
    }

    /// How far the line of the next token is indented.
    pub(super) fn next_indentation(&self) -> usize {
        self.indentation(self.tokens.peek().span)
    }
}

/// Such a token was reported when the text was cut into tokens.
fn is_lexical_error(token: Token) -> bool {
    matches!(
        token.kind,
        TokenKind::Stray | TokenKind::UnclosedQuote | TokenKind::UnclosedComment
    )
}

fn starts_statement(token: Token) -> bool {
    matches!(
        token.text,
        "let" | "var" | "const" | "if" | "while" | "for" | "return"
    )
}
