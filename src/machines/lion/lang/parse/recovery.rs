//! Reporting a syntax error, and finding a place to go on from. Lines and indentation are good clues to that.

use super::{Parser, foreign, is_name};
use crate::source::{Diagnostic, Reported, Span, Token, TokenKind};

impl Parser<'_, '_> {
    pub(super) fn expected(&mut self, what: &str, hint: impl Into<String>) -> Reported {
        let found = self.tokens.peek();
        let message = format!("expected {what}, found {}", found.describe());
        self.tokens
            .fail(Diagnostic::error(found.span, message).hint(hint))
    }

    /// Reports that `what` belongs just after the last token, which may be on an earlier line than the next.
    pub(super) fn missing(&mut self, what: &str, hint: Option<&str>) -> Reported {
        let (previous, found) = (self.tokens.previous(), self.tokens.peek());
        if matches!(
            found.kind,
            TokenKind::Stray | TokenKind::UnclosedQuote | TokenKind::UnclosedComment
        ) {
            return Reported;
        }
        let message = format!(
            "expected {what} after {}, found {}",
            previous.describe(),
            found.describe()
        );
        let error = Diagnostic::error(previous.span.after(), message);
        let hint = foreign::operator_hint(found.text)
            .filter(|_| !self.starts_line())
            .or(hint);
        self.tokens.fail(Diagnostic {
            hint: hint.map(str::to_owned),
            ..error
        })
    }

    /// Skips what is left of the item that began with `start`.
    pub(super) fn skip_item(&mut self, start: Token) {
        self.is_whole = false;
        if self.tokens.peek() == start {
            self.tokens.advance();
        }
        let margin = self.indentation(start.span).min(1);
        while !self.tokens.at_end() && !self.at_routine_or_struct() {
            let next = self.tokens.peek();
            if matches!(next.text, "let" | "var" | "const") && self.column(next.span) <= margin {
                break;
            }
            self.tokens.advance();
        }
    }

    /// Skips what is left of the statement that began with `start`, and any blocks that belong to it.
    pub(super) fn skip_statement(&mut self, start: Token) {
        let mut depth = 0_usize;
        while !self.tokens.at_end() && !self.at_routine_or_struct() {
            let (previous, next) = (self.tokens.previous(), self.tokens.peek());
            let has_moved = next != start;
            let starts_statement = matches!(
                next.text,
                "let" | "var" | "const" | "if" | "while" | "for" | "return"
            );
            let ended = match previous.text {
                ";" => start.text != "for",
                "}" => !matches!(next.text, "else" | ";" | "," | ")"),
                _ => {
                    self.starts_line()
                        && (starts_statement || previous.kind == TokenKind::UnclosedQuote)
                }
            };
            match next.text {
                _ if depth == 0 && has_moved && ended => return,
                "}" if depth == 0 => return,
                "}" => depth -= 1,
                "{" => depth += 1,
                _ => {}
            }
            self.tokens.advance();
        }
    }

    pub(super) fn skip_to_block(&mut self) {
        while !self.tokens.at("{")
            && !self.tokens.at("}")
            && !self.tokens.at_end()
            && !self.starts_line()
        {
            self.tokens.advance();
        }
    }

    pub(super) fn at_routine_or_struct(&self) -> bool {
        matches!(self.tokens.peek().text, "fn" | "func" | "struct")
            && is_name(self.tokens.peek_ahead(1))
    }

    /// Whether the next token is the first on its line.
    pub(super) fn starts_line(&self) -> bool {
        self.lines.line_of(self.tokens.peek().span.start)
            > self.lines.line_of(self.tokens.previous().span.start)
    }

    fn column(&self, span: Span) -> usize {
        span.start - self.lines.span_of(self.lines.line_of(span.start)).start
    }

    /// How far the line of `span` is indented.
    pub(super) fn indentation(&self, span: Span) -> usize {
        const DEEPEST: usize = 200;
        let line = &self.text[span.start - self.column(span)..];
        line.bytes()
            .take(DEEPEST)
            .take_while(|byte| matches!(byte, b' ' | b'\t'))
            .count()
    }
}
