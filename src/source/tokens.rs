//! A parser's view of a text: look, take, expect, and recover.

use super::lexer::COMMENT_OPENING;
use super::lookalikes::{lookalike, stray_character};
use super::{Diagnostic, Lexer, Report, Span, Syntax, Token, TokenKind};

/// How deep brackets, blocks and prefix operators may nest. Parsers recurse, so this bounds their
/// stack.
const DEEPEST_NESTING: usize = 256;

/// Proof that an error is in the report, so the caller only has to recover.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reported;

pub type Parsed<T> = Result<T, Reported>;

/// The tokens of a text, without comments. Lexical errors are reported up front.
///
/// `'a` is the lifetime of the text, and `'r` that of the report.
pub struct Tokens<'a, 'r> {
    /// The last is a [`TokenKind::End`], which is never passed. So there is always a next token.
    tokens: Vec<Token<'a>>,
    /// The index of the next token.
    position: usize,
    /// How many levels were entered, and not yet left.
    depth: usize,
    /// Set once the rest of the text cannot be trusted, to hold back errors that only follow from
    /// that.
    abandoned: bool,
    pub report: &'r mut Report,
}

impl<'a, 'r> Tokens<'a, 'r> {
    pub fn new(syntax: &'static Syntax, text: &'a str, report: &'r mut Report) -> Self {
        let mut tokens = Vec::new();
        for mut token in Lexer::new(syntax, text) {
            if let Some(keyword) = report.correction_at(token.span) {
                token.text = keyword;
            }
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
        tokens.push(end_token(&tokens));
        Self {
            tokens,
            position: 0,
            depth: 0,
            abandoned: false,
            report,
        }
    }

    /// The next token, which stays untaken.
    pub fn peek(&self) -> Token<'a> {
        self.peek_ahead(0)
    }

    /// The token that is `distance` after the next, or else the end.
    pub fn peek_ahead(&self, distance: usize) -> Token<'a> {
        let last = self.tokens.len() - 1;
        let index = (self.position + distance).min(last);
        self.tokens[index]
    }

    /// The next token, and all after it.
    pub fn rest(&self) -> &[Token<'a>] {
        &self.tokens[self.position..]
    }

    /// The token taken last.
    pub fn previous(&self) -> Token<'a> {
        self.tokens[self.position.saturating_sub(1)]
    }

    /// Takes the next token, whatever it is.
    pub fn advance(&mut self) -> Token<'a> {
        let token = self.peek();
        if token.kind != TokenKind::End {
            self.position += 1;
        }
        token
    }

    pub fn at_end(&self) -> bool {
        self.peek().kind == TokenKind::End
    }

    /// Whether the next token is this keyword or punctuation.
    pub fn at(&self, text: &str) -> bool {
        self.peek().text == text
    }

    /// Takes this keyword or punctuation if it is next, and tells whether it was.
    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.at(text);
        if found {
            self.advance();
        }
        found
    }

    /// Takes the next token if it is of this kind.
    pub fn eat_kind(&mut self, kind: TokenKind) -> Option<Token<'a>> {
        if self.peek().kind != kind {
            return None;
        }
        Some(self.advance())
    }

    /// Takes this keyword or punctuation. If it is missing at the end of a line, the error points
    /// there.
    pub fn expect(&mut self, text: &str) -> Parsed<Token<'a>> {
        if self.at(text) {
            return Ok(self.advance());
        }
        Err(self.missing(text))
    }

    fn missing(&mut self, text: &str) -> Reported {
        let found = self.peek();
        let ends_something = self.position > 0 && matches!(text, ";" | ")" | "]");
        // A token that is a mistake has its error already, and the report drops a second one there.
        let is_mistake = lexical_error(&found).is_some();
        if !ends_something || is_mistake {
            return self.unexpected(&format!("`{text}`"));
        }
        let previous = self.previous();
        let message = format!(
            "expected `{text}` after {}, found {}",
            previous.describe(),
            found.describe()
        );
        self.fail(Diagnostic::error(previous.span.after(), message))
    }

    /// Takes a token of this kind, which the error calls `what`.
    pub fn expect_kind(&mut self, kind: TokenKind, what: &str) -> Parsed<Token<'a>> {
        match self.eat_kind(kind) {
            Some(token) => Ok(token),
            None => Err(self.unexpected(what)),
        }
    }

    /// Reports that `what` should stand where the next token does.
    pub fn unexpected(&mut self, what: &str) -> Reported {
        let found = self.peek();
        let message = format!("expected {what}, found {}", found.describe());
        self.fail(Diagnostic::error(found.span, message))
    }

    /// Reports an error, unless it only follows from an earlier one.
    pub fn fail(&mut self, diagnostic: Diagnostic) -> Reported {
        let is_cut_off = self.at_end() && self.previous().kind == TokenKind::UnclosedComment;
        if !self.abandoned && !is_cut_off {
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
            return Err(self.nested_too_deeply());
        }
        self.depth += 1;
        Ok(())
    }

    pub fn leave(&mut self) {
        self.depth -= 1;
    }

    fn nested_too_deeply(&mut self) -> Reported {
        let message = format!("this is nested too deeply: the limit is {DEEPEST_NESTING} levels");
        let error = Diagnostic::error(self.peek().span, message);
        self.fail(error.hint("split it into several statements"));
        self.abandon();
        Reported
    }

    /// Jumps to the end, where every loop of a parser stops.
    fn abandon(&mut self) {
        self.abandoned = true;
        self.position = self.tokens.len() - 1;
    }
}

/// The end stands just after the last thing written, so that an error there shows a line with text.
fn end_token<'a>(tokens: &[Token]) -> Token<'a> {
    let last_written = tokens
        .iter()
        .rfind(|token| token.kind != TokenKind::Newline);
    let span = match last_written {
        Some(token) => token.span.after(),
        None => Span::new(0, 0),
    };
    Token {
        kind: TokenKind::End,
        text: "",
        span,
    }
}

/// The error for a token that is a mistake in itself, wherever it stands.
fn lexical_error(token: &Token) -> Option<Diagnostic> {
    let first = token.text.chars().next()?;
    match token.kind {
        TokenKind::Stray => Some(stray_character(first, token.span)),
        TokenKind::UnclosedComment => Some(unclosed_comment(token)),
        TokenKind::UnclosedQuote => Some(unclosed_quote(token, first)),
        _ => None,
    }
}

fn unclosed_comment(token: &Token) -> Diagnostic {
    let start = token.span.start;
    let opening = Span::new(start, start + COMMENT_OPENING.len());
    Diagnostic::error(opening, "this comment is never closed").hint("end it with `*/`")
}

fn unclosed_quote(token: &Token, quote: char) -> Diagnostic {
    let mut characters = token.text.chars();
    let last_curly = characters.rfind(|&character| is_curly_form_of(character, quote));
    let hint = match last_curly {
        Some(curly) => format!("`{curly}` is a curly quotation mark: type a plain `{quote}`"),
        None => format!("end it with `{quote}` on the same line"),
    };
    Diagnostic::error(token.span, "this string has no closing quote").hint(hint)
}

fn is_curly_form_of(character: char, quote: char) -> bool {
    lookalike(character).is_some_and(|found| found.plain.starts_with(quote))
}

#[cfg(test)]
mod tests {
    use super::*;

    static SYNTAX: Syntax = Syntax {
        line_comments: &["//"],
        block_comments: true,
        quotes: &['"'],
        escapes: true,
        sigils: &['$'],
        joiners: &[],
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
        let text = "$a<=0x1F\u{A0}/* no */\"a\\\"b\"/b // no";
        let tokens = Tokens::new(&SYNTAX, text, &mut report);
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
