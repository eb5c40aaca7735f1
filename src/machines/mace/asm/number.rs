//! Numbers, read as C's `strtol` reads them, and fitted into their fields.

use crate::machines::mace::isa::{ADDRESS_RANGE, IMMEDIATE_RANGE};
use crate::source::{Diagnostic, Parsed, Span, TokenKind, Tokens};

#[derive(Clone, Copy)]
pub struct Number {
    pub value: i64,
    pub span: Span,
}

pub fn is_next(tokens: &Tokens) -> bool {
    tokens.at("-") || tokens.peek().kind == TokenKind::Number
}

/// Takes a number with its sign. The error calls it `what`.
pub fn parse(tokens: &mut Tokens, what: &str) -> Parsed<Number> {
    let start = tokens.peek().span;
    let is_negative = tokens.eat("-");
    let token = tokens.expect_kind(TokenKind::Number, what)?;
    let (digits, radix) = match token.text.as_bytes() {
        [b'0', b'x' | b'X', _, ..] => (&token.text[2..], 16),
        [b'0', _, ..] => (token.text, 8),
        _ => (token.text, 10),
    };
    if !digits.chars().all(|digit| digit.is_digit(radix.max(10))) {
        let error = Diagnostic::error(token.span, format!("{} is not a number", token.describe()));
        return Err(tokens.fail(error.hint("write it in decimal, or in hexadecimal after `0x`")));
    }
    let digits = digits.chars().map_while(|digit| digit.to_digit(radix));
    let magnitude = digits.fold(0_i64, |value, digit| {
        value
            .saturating_mul(radix.into())
            .saturating_add(digit.into())
    });
    if radix == 8 {
        let message = format!(
            "{} starts with 0, so it is octal and means {magnitude}",
            token.describe()
        );
        tokens.report.push(
            Diagnostic::warning(token.span, message)
                .hint("for a decimal number, drop the leading 0"),
        );
    }
    Ok(Number {
        value: if is_negative { -magnitude } else { magnitude },
        span: start.to(token.span),
    })
}

impl Number {
    pub fn immediate(self, tokens: &mut Tokens) -> i32 {
        let wrapped = i32::from(self.value as i16);
        if !IMMEDIATE_RANGE.contains(&self.value) {
            let hint = "immediates go from -32768 to 32767; put a larger number in a `.word` and `LOAD` it";
            let diagnostic = match u16::try_from(self.value) {
                Ok(value) => {
                    Diagnostic::warning(self.span, format!("{value} wraps round to {wrapped}"))
                }
                Err(_) => Diagnostic::error(self.span, "this immediate does not fit 16 bits"),
            };
            tokens.report.push(diagnostic.hint(hint));
        }
        wrapped
    }

    pub fn address(self, tokens: &mut Tokens) -> i32 {
        let wrapped = (self.value as i32) << 12 >> 12;
        if !ADDRESS_RANGE.contains(&self.value) {
            let message =
                format!("this address does not fit 20 bits, and wraps round to {wrapped}");
            tokens.report.push(Diagnostic::warning(self.span, message));
        }
        wrapped
    }

    pub fn word(self, tokens: &mut Tokens) -> u32 {
        let wrapped = self.value as i32;
        if !(i64::from(i32::MIN)..=i64::from(u32::MAX)).contains(&self.value) {
            let message = format!("this number does not fit 32 bits, and wraps round to {wrapped}");
            tokens.report.push(Diagnostic::warning(self.span, message));
        }
        wrapped.cast_unsigned()
    }
}
