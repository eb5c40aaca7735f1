//! A parser's view of a text: look, take, expect, and recover.

use super::lookalikes::{lookalike, stray_character};
use super::{Diagnostic, Lexer, Report, Span, Syntax, Token, TokenKind};

/// How deep brackets, blocks and prefix operators may nest. Parsers recurse, so this bounds their stack.
const DEEPEST_NESTING: usize = 256;

/// Proof that an error is in the report, so the caller only has to recover.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reported;

pub type Parsed<T> = Result<T, Reported>;

/// The tokens of a text, without comments. Lexical errors are reported up front.
pub struct Tokens<'a, 'r> {
    tokens: Vec<Token<'a>>,
    position: usize,
    depth: usize,
    /// Set once the rest of the text cannot be trusted, to hold back errors that only follow from that.
    abandoned: bool,
    pub report: &'r mut Report,
}

impl<'a, 'r> Tokens<'a, 'r> {
    pub fn new(syntax: &'static Syntax, text: &'a str, report: &'r mut Report) -> Self {
        let mut tokens = Vec::new();
        for token in Lexer::new(syntax, text) {
            if let Some(error) = lexical_error(&token) {
                report.push(error);
                if report.is_full() {
                    break;
                }
            }
            if token.kind != TokenKind::Comment {
                tokens.push(token);
            }
        }
        let end = tokens
            .iter()
            .rfind(|token| token.kind != TokenKind::Newline)
            .map_or(0, |token| token.span.end);
        tokens.push(Token {
            kind: TokenKind::End,
            text: "",
            span: Span::new(end, end),
        });
        Self {
            tokens,
            position: 0,
            depth: 0,
            abandoned: false,
            report,
        }
    }

    pub fn peek(&self) -> Token<'a> {
        self.peek_ahead(0)
    }

    pub fn peek_ahead(&self, distance: usize) -> Token<'a> {
        self.tokens[(self.position + distance).min(self.tokens.len() - 1)]
    }

    /// The token taken last.
    pub fn previous(&self) -> Token<'a> {
        self.tokens[self.position.saturating_sub(1)]
    }

    pub fn advance(&mut self) -> Token<'a> {
        let token = self.peek();
        self.position += usize::from(token.kind != TokenKind::End);
        token
    }

    pub fn at_end(&self) -> bool {
        self.peek().kind == TokenKind::End
    }

    /// Whether the next token is this keyword or punctuation.
    pub fn at(&self, text: &str) -> bool {
        self.peek().text == text
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.at(text);
        if found {
            self.advance();
        }
        found
    }

    pub fn eat_kind(&mut self, kind: TokenKind) -> Option<Token<'a>> {
        (self.peek().kind == kind).then(|| self.advance())
    }

    /// Takes this keyword or punctuation. If it is missing at the end of a line, the error points there.
    pub fn expect(&mut self, text: &str) -> Parsed<Token<'a>> {
        if self.at(text) {
            return Ok(self.advance());
        }
        if self.position > 0
            && matches!(text, ";" | ")" | "]")
            && lexical_error(&self.peek()).is_none()
        {
            let (previous, found) = (self.previous(), self.peek());
            let message = format!(
                "expected `{text}` after {}, found {}",
                previous.describe(),
                found.describe()
            );
            return Err(self.fail(Diagnostic::error(previous.span.after(), message)));
        }
        Err(self.unexpected(&format!("`{text}`")))
    }

    /// Takes a token of this kind, which the error calls `what`.
    pub fn expect_kind(&mut self, kind: TokenKind, what: &str) -> Parsed<Token<'a>> {
        self.eat_kind(kind).ok_or_else(|| self.unexpected(what))
    }

    /// Reports that `what` should stand where the next token does.
    pub fn unexpected(&mut self, what: &str) -> Reported {
        let found = self.peek();
        self.fail(Diagnostic::error(
            found.span,
            format!("expected {what}, found {}", found.describe()),
        ))
    }

    pub fn fail(&mut self, diagnostic: Diagnostic) -> Reported {
        let cut_off = self.at_end() && self.previous().kind == TokenKind::UnclosedComment;
        if !self.abandoned && !cut_off {
            self.report.push(diagnostic);
        }
        if self.report.is_full() {
            self.abandon();
        }
        Reported
    }

    /// Skips to the first token that `resumes` accepts, or the end, and leaves it untaken.
    pub fn skip_until(&mut self, resumes: impl Fn(Token<'a>) -> bool) {
        while !self.at_end() && !resumes(self.peek()) {
            self.advance();
        }
    }

    /// Goes one level deeper. Pair each success with [`Self::leave`], on the error path too.
    pub fn enter(&mut self) -> Parsed<()> {
        if self.depth == DEEPEST_NESTING {
            let message =
                format!("this is nested too deeply: the limit is {DEEPEST_NESTING} levels");
            self.fail(
                Diagnostic::error(self.peek().span, message)
                    .hint("split it into several statements"),
            );
            self.abandon();
            return Err(Reported);
        }
        self.depth += 1;
        Ok(())
    }

    pub fn leave(&mut self) {
        self.depth -= 1;
    }

    fn abandon(&mut self) {
        self.abandoned = true;
        self.position = self.tokens.len() - 1;
    }
}

fn lexical_error(token: &Token) -> Option<Diagnostic> {
    let first = token.text.chars().next()?;
    match token.kind {
        TokenKind::Stray => Some(stray_character(first, token.span)),
        TokenKind::UnclosedComment => {
            let opening = Span::new(token.span.start, token.span.start + 2);
            Some(
                Diagnostic::error(opening, "this comment is never closed").hint("end it with `*/`"),
            )
        }
        TokenKind::UnclosedQuote => {
            let is_curly = |&character: &char| {
                lookalike(character).is_some_and(|(_, plain)| plain.starts_with(first))
            };
            let hint = match token.text.chars().rfind(is_curly) {
                Some(curly) => {
                    format!("`{curly}` is a curly quotation mark: type a plain `{first}`")
                }
                None => format!("end it with `{first}` on the same line"),
            };
            Some(Diagnostic::error(token.span, "this string has no closing quote").hint(hint))
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    static SYNTAX: Syntax = Syntax {
        line_comment: Some("//"),
        block_comments: true,
        quotes: &['"'],
        escapes: true,
        sigils: &['$'],
        punctuation: &["<", "<=", "/", ";"],
        newlines: false,
    };

    fn errors(text: &str) -> Vec<String> {
        let mut report = Report::default();
        Tokens::new(&SYNTAX, text, &mut report);
        report.errors().map(|error| error.message.clone()).collect()
    }

    #[test]
    fn splits_by_longest_match_and_drops_comments() {
        let mut report = Report::default();
        let tokens = Tokens::new(
            &SYNTAX,
            "$a<=0x1F\u{A0}/* no */\"a\\\"b\"/b // no",
            &mut report,
        );
        let texts: Vec<_> = tokens.tokens.iter().map(|token| token.text).collect();
        assert_eq!(texts, ["$a", "<=", "0x1F", "\"a\\\"b\"", "/", "b", ""]);
    }

    #[test]
    fn lookalikes_are_named_once() {
        assert_eq!(
            errors("“Grüße, all”"),
            ["`“` is a curly quotation mark (U+201C)"]
        );
        assert_eq!(
            errors("a – b；"),
            [
                "`–` is an en dash (U+2013)",
                "`；` is a full-width character (U+FF1B)"
            ]
        );
    }

    #[test]
    fn unclosed_things_are_reported() {
        assert_eq!(
            errors("\"a\n/* b"),
            [
                "this string has no closing quote",
                "this comment is never closed"
            ]
        );
    }
}
