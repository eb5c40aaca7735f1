//! The parser's state, and the small rules that all the others use.

use crate::machines::lion::lang::ast::{Name, Need};
use crate::machines::lion::lang::vocabulary::{KEYWORDS, SYNTAX};
use crate::source::{Diagnostic, LineIndex, Parsed, Report, Span, Token, TokenKind, Tokens};

/// Names are repeated in labels and messages, which would otherwise grow faster than the text.
const LONGEST_NAME: usize = 256;

/// The tree borrows the text for `'a`. The rest is borrowed only while parsing, for `'r`.
pub struct Parser<'a, 'r> {
    pub text: &'a str,
    pub lines: &'r LineIndex,
    pub tokens: Tokens<'a, 'r>,
    /// The names used so far by the current item.
    pub needs: Vec<Need<'a>>,
    /// How many there are.
    pub open_blocks: usize,
    /// Set while the blocks of a function that lacks a `}` are being closed, so that it is
    /// reported once.
    pub has_reported_unclosed: bool,
    /// Whether no item has been lost or cut short so far.
    pub is_whole: bool,
}

impl<'a, 'r> Parser<'a, 'r> {
    pub fn new(text: &'a str, lines: &'r LineIndex, report: &'r mut Report) -> Self {
        Self {
            text,
            lines,
            tokens: Tokens::new(&SYNTAX, text, report),
            needs: Vec::new(),
            open_blocks: 0,
            has_reported_unclosed: false,
            is_whole: true,
        }
    }

    /// Takes a name. An error calls it `what`.
    pub fn name(&mut self, what: &str) -> Parsed<Name<'a>> {
        let token = self.tokens.peek();
        if !is_name(token) {
            // A keyword at the start of a line more likely starts the next statement.
            if token.kind == TokenKind::Word && !self.starts_line() {
                let hint = format!("`{}` is a keyword, so it cannot be a name", token.text);
                return Err(self.expected(what, &hint));
            }
            return Err(self.tokens.unexpected(what));
        }
        let mut name = name_of(token);
        if name.text.len() > LONGEST_NAME {
            let message = format!("this name is too long: the limit is {LONGEST_NAME} characters");
            self.tokens.fail(Diagnostic::error(name.span, message));
            name.text = &name.text[..LONGEST_NAME];
        }
        self.tokens.advance();
        Ok(name)
    }

    /// Elements with commas between them, up to and including `close`. The method `element`
    /// parses each one.
    pub fn separated<T>(
        &mut self,
        close: &str,
        element: fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut elements = Vec::new();
        while !self.tokens.eat(close) {
            elements.push(element(self)?);
            if !self.tokens.eat(",") && !self.tokens.at(close) {
                return Err(self.missing(&format!("`,` or `{close}`"), None));
            }
        }
        Ok(elements)
    }

    /// From `start` to the end of the last token taken.
    pub fn span_since(&self, start: Span) -> Span {
        start.to(self.tokens.previous().span)
    }

    /// How many `*` stand in a row from `distance` tokens ahead. It counts no further than `most`.
    pub fn stars_ahead(&self, distance: usize, most: usize) -> usize {
        let mut stars = 0;
        while stars < most && self.tokens.peek_ahead(distance + stars).text == "*" {
            stars += 1;
        }
        stars
    }
}

pub fn is_name(token: Token) -> bool {
    token.kind == TokenKind::Word && !KEYWORDS.contains(&token.text)
}

pub fn name_of(token: Token) -> Name {
    Name {
        text: token.text,
        span: token.span,
    }
}
