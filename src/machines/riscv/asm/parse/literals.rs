//! Reads numbers, characters and strings.

use super::parser::Parser;
use crate::machines::riscv::asm::statement::Name;
use crate::source::{Diagnostic, Parsed, Token, TokenKind};
use std::iter::Peekable;
use std::num::IntErrorKind;
use std::ops::RangeInclusive;
use std::str::Chars;

impl Parser<'_, '_> {
    /// A number within `range`, which the error calls `what`.
    pub fn number_in(&mut self, range: RangeInclusive<i32>, what: &str) -> Parsed<i32> {
        let start = self.tokens.peek().span;
        let number = self.number()?;
        if range.contains(&number) {
            return Ok(number);
        }
        let (lowest, highest) = range.into_inner();
        let message = format!("{number} is out of range: {what} is from {lowest} to {highest}");
        Err(self.fail(self.span_from(start), message))
    }

    /// Any 32 bits, so `0xFFFFFFFF` is the same as `-1`. It may be a character or a constant.
    pub fn number(&mut self) -> Parsed<i32> {
        let start = self.tokens.peek().span;
        let is_negative = self.tokens.eat("-");
        if !is_negative {
            self.tokens.eat("+");
        }
        let size = self.magnitude()?;
        let number = if is_negative { -size } else { size };
        if !(i64::from(i32::MIN)..=i64::from(u32::MAX)).contains(&number) {
            return Err(self.fail(self.span_from(start), "this number does not fit 32 bits"));
        }
        Ok(number as i32)
    }

    fn magnitude(&mut self) -> Parsed<i64> {
        let token = self.tokens.peek();
        let size = match token.kind {
            TokenKind::Number => self.digits(token)?,
            TokenKind::Quoted if token.text.starts_with('\'') => self.character(token)?.into(),
            TokenKind::Word => self.constant(token)?.into(),
            _ => return Err(self.tokens.unexpected("a number")),
        };
        self.tokens.advance();
        Ok(size)
    }

    fn digits(&mut self, token: Token) -> Parsed<i64> {
        let text = token.text.to_ascii_lowercase();
        let (digits, radix) = if let Some(digits) = text.strip_prefix("0x") {
            (digits, 16)
        } else if let Some(digits) = text.strip_prefix("0b") {
            (digits, 2)
        } else if text.starts_with('0') {
            (text.as_str(), 8)
        } else {
            (text.as_str(), 10)
        };
        match i64::from_str_radix(digits, radix) {
            Ok(size) => Ok(size),
            // The caller finds that this is too large.
            Err(error) if *error.kind() == IntErrorKind::PosOverflow => Ok(i64::MAX),
            Err(_) => {
                let message = format!("{} is not a number", token.describe());
                let mut error = Diagnostic::error(token.span, message);
                if radix == 8 {
                    error = error.hint("a leading 0 makes it octal, with the digits 0 to 7");
                }
                Err(self.tokens.fail(error))
            }
        }
    }

    fn constant(&mut self, name: Token) -> Parsed<i32> {
        if let Some(&Name::Constant(value)) = self.unit.names.get(name.text) {
            return Ok(value);
        }
        let message = format!("expected a number, found {}", name.describe());
        let hint = "a constant has to be defined above, with `.equ`; a label is loaded with `la`";
        let error = Diagnostic::error(name.span, message).hint(hint);
        Err(self.tokens.fail(error))
    }

    fn character(&mut self, token: Token) -> Parsed<u8> {
        match self.unescape(token)[..] {
            [byte] => Ok(byte),
            _ => Err(self.fail(token.span, "a character has to be exactly one byte")),
        }
    }

    /// Its bytes, in UTF-8.
    pub fn string(&mut self) -> Parsed<Vec<u8>> {
        let token = self.tokens.peek();
        if token.kind != TokenKind::Quoted || !token.text.starts_with('"') {
            return Err(self.tokens.unexpected("a string in double quotes"));
        }
        self.tokens.advance();
        Ok(self.unescape(token))
    }

    fn unescape(&mut self, token: Token) -> Vec<u8> {
        let mut bytes = Vec::new();
        let mut characters = token.unquoted().chars().peekable();
        while let Some(mut character) = characters.next() {
            if character == '\\' {
                if let Some(code) = escape(&mut characters) {
                    if code > 0xFF {
                        self.warn(token, "an escape here is above 255, and keeps its low byte");
                    }
                    bytes.push(code as u8);
                    continue;
                }
                character = characters.next().unwrap_or('\\');
                let message = format!("`\\{character}` is no escape, and means `{character}`");
                self.warn(token, &message);
            }
            bytes.extend(character.to_string().bytes());
        }
        bytes
    }

    fn warn(&mut self, token: Token, message: &str) {
        let warning = Diagnostic::warning(token.span, message);
        self.tokens.report.push(warning);
    }
}

/// Takes what follows a backslash, and gives its code. If that is no escape, it takes nothing.
fn escape(characters: &mut Peekable<Chars>) -> Option<u32> {
    let mut ahead = characters.clone();
    let code = match ahead.next()? {
        '0'..='7' => return number_at(characters, 8),
        'x' | 'X' => number_at(&mut ahead, 16)?,
        'b' => 8,
        't' => 9,
        'n' => 10,
        'v' => 11,
        'f' => 12,
        'r' => 13,
        itself @ ('\\' | '\'' | '"') => itself.into(),
        _ => return None,
    };
    *characters = ahead;
    Some(code)
}

/// Takes all the digits that come next. `None` if there is none.
fn number_at(characters: &mut Peekable<Chars>, radix: u32) -> Option<u32> {
    let mut number: Option<u32> = None;
    while let Some(digit) = characters.peek().and_then(|next| next.to_digit(radix)) {
        characters.next();
        let shifted = number.unwrap_or(0).wrapping_mul(radix);
        number = Some(shifted.wrapping_add(digit));
    }
    number
}
