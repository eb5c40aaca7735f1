//! What the parser keeps while it reads, and its smallest steps. The other files here give it the
//! rest of its methods.

use crate::machines::nobeard::isa::{FRAME_HEADER, MEMORY_SIZE, first_frame};
use crate::machines::nobeard::lang::tree::{Variable, VariableId};
use crate::machines::nobeard::lang::vocabulary::{SYNTAX, is_name};
use crate::source::{Diagnostic, Parsed, Report, Scopes, Span, Token, TokenKind, Tokens};
use std::collections::HashMap;

/// Data memory that variables and strings must leave for working out expressions.
const LEAST_STACK: u32 = 64;

/// `'a` is the lifetime of the source text, and `'r` that of the report.
pub struct Parser<'a, 'r> {
    pub tokens: Tokens<'a, 'r>,
    pub scopes: Scopes<'a, VariableId>,
    /// How many blocks are open.
    pub level: u32,
    pub variables: Vec<Variable<'a>>,
    /// So far, which makes it the offset of the next variable.
    pub frame_size: u32,
    /// The strings so far, one after another, as they will lie in memory from address 0.
    pub strings: String,
    pub string_addresses: HashMap<&'a str, u32>,
}

impl<'a, 'r> Parser<'a, 'r> {
    pub fn new(text: &'a str, report: &'r mut Report) -> Self {
        Self {
            tokens: Tokens::new(&SYNTAX, text, report),
            scopes: Scopes::new("variable"),
            level: 0,
            variables: Vec::new(),
            frame_size: FRAME_HEADER,
            strings: String::new(),
            string_addresses: HashMap::new(),
        }
    }

    /// Reports an error, and gives the result with which a method gives up.
    pub fn fail<T>(&mut self, error: Diagnostic) -> Parsed<T> {
        Err(self.tokens.fail(error))
    }

    /// From `start` to the end of the token taken last.
    pub fn span_from(&self, start: Span) -> Span {
        start.to(self.tokens.previous().span)
    }

    /// Takes a name, which an error calls `what`.
    pub fn name(&mut self, what: &str) -> Parsed<Token<'a>> {
        if !is_name(self.tokens.peek()) {
            return Err(self.tokens.unexpected(what));
        }
        Ok(self.tokens.advance())
    }

    /// Takes a number that `lit` can hold, which an error calls `what`.
    pub fn number(&mut self, what: &str) -> Parsed<u16> {
        let token = self.tokens.expect_kind(TokenKind::Number, what)?;
        match token.text.parse() {
            Ok(number) => Ok(number),
            Err(_) => self.fail(bad_number(token)),
        }
    }

    /// Checks that the data memory can take `bytes` more, for what stands at `span`.
    pub fn require_room(&mut self, bytes: u32, span: Span) -> Parsed<()> {
        let taken = first_frame(self.strings.len()) + self.frame_size + LEAST_STACK;
        let room = (MEMORY_SIZE as u32).saturating_sub(taken);
        if bytes <= room {
            return Ok(());
        }
        let message = format!("this takes {bytes} bytes, but the data memory has only {room} left");
        self.fail(Diagnostic::error(span, message))
    }
}

fn bad_number(token: Token) -> Diagnostic {
    let is_decimal = token.text.bytes().all(|byte| byte.is_ascii_digit());
    if !is_decimal {
        let message = format!("{} is not a decimal number", token.describe());
        return Diagnostic::error(token.span, message);
    }
    let message = "this constant is out of range: constants are 0 to 65535";
    Diagnostic::error(token.span, message).hint("work a larger value out, as in `1000 * 1000`")
}
