//! Reads numbers as C's `strtol` does, and fits them into their fields.

use super::parser::Parser;
use crate::machine::Bits;
use crate::machines::mace::isa::{ADDRESS_RANGE, Field, IMMEDIATE_RANGE};
use crate::source::{Diagnostic, Parsed, Report, Span, Token, TokenKind};
use std::ops::RangeInclusive;

const OCTAL: u32 = 8;
const DECIMAL: u32 = 10;
const HEXADECIMAL: u32 = 16;

/// A word may be written as a signed number or as an unsigned one.
const WORD_RANGE: RangeInclusive<i64> = (i32::MIN as i64)..=(u32::MAX as i64);

#[derive(Clone, Copy)]
pub struct Number {
    pub value: i64,
    pub span: Span,
}

impl Parser<'_, '_> {
    pub fn is_number_next(&self) -> bool {
        self.tokens.at("-") || self.tokens.peek().kind == TokenKind::Number
    }

    /// Takes a number with its sign. If there is none, the error calls it `what`.
    pub fn number(&mut self, what: &str) -> Parsed<Number> {
        let start = self.tokens.peek().span;
        let is_negative = self.tokens.eat("-");
        let token = self.tokens.expect_kind(TokenKind::Number, what)?;
        let magnitude = self.magnitude(token)?;
        Ok(Number {
            value: if is_negative { -magnitude } else { magnitude },
            span: start.to(token.span),
        })
    }

    fn magnitude(&mut self, token: Token) -> Parsed<i64> {
        let radix = radix_of(token.text);
        let digits = match radix {
            HEXADECIMAL => &token.text["0x".len()..],
            _ => token.text,
        };
        // An 8 or a 9 in an octal number is no error: it ends the number.
        let allowed_radix = radix.max(DECIMAL);
        if !digits.chars().all(|digit| digit.is_digit(allowed_radix)) {
            let message = format!("{} is not a number", token.describe());
            let hint = "write it in decimal, or in hexadecimal after `0x`";
            return Err(self.fail(token.span, &message, hint));
        }

        let magnitude = value_of(digits, radix);
        if radix == OCTAL {
            let written = token.describe();
            let message = format!("{written} starts with 0, so it is octal and means {magnitude}");
            let warning = Diagnostic::warning(token.span, message)
                .hint("for a decimal number, drop the leading 0");
            self.tokens.report.push(warning);
        }
        Ok(magnitude)
    }
}

/// A prefix counts only if something follows it.
fn radix_of(number: &str) -> u32 {
    let has_hex_prefix = number.starts_with("0x") || number.starts_with("0X");
    if has_hex_prefix && number.len() > "0x".len() {
        HEXADECIMAL
    } else if number.starts_with('0') && number != "0" {
        OCTAL
    } else {
        DECIMAL
    }
}

/// Reads up to the first character that is no digit. A huge number sticks at `i64::MAX`.
fn value_of(digits: &str, radix: u32) -> i64 {
    let mut value: i64 = 0;
    for character in digits.chars() {
        let Some(digit) = character.to_digit(radix) else {
            break;
        };
        value = value.saturating_mul(i64::from(radix));
        value = value.saturating_add(i64::from(digit));
    }
    value
}

/// Each of these keeps as many low bits as there is room for, and reports it if that changes the
/// number.
impl Number {
    pub fn as_immediate(self, report: &mut Report) -> i32 {
        let wrapped = Field::IMMEDIATE.signed(self.value as Bits);
        if IMMEDIATE_RANGE.contains(&self.value) {
            return wrapped;
        }
        // One that fits as an unsigned number keeps all its bits, so it only gets a warning.
        let diagnostic = if u16::try_from(self.value).is_ok() {
            let message = format!("{} wraps round to {wrapped}", self.value);
            Diagnostic::warning(self.span, message)
        } else {
            Diagnostic::error(self.span, "this immediate does not fit 16 bits")
        };
        let hint =
            "immediates go from -32768 to 32767; put a larger number in a `.word` and `LOAD` it";
        report.push(diagnostic.hint(hint));
        wrapped
    }

    pub fn as_address(self, report: &mut Report) -> i32 {
        let wrapped = Field::ADDRESS.signed(self.value as Bits);
        if !ADDRESS_RANGE.contains(&self.value) {
            let message =
                format!("this address does not fit 20 bits, and wraps round to {wrapped}");
            report.push(Diagnostic::warning(self.span, message));
        }
        wrapped
    }

    pub fn as_word(self, report: &mut Report) -> Bits {
        let wrapped = self.value as i32;
        if !WORD_RANGE.contains(&self.value) {
            let message = format!("this number does not fit 32 bits, and wraps round to {wrapped}");
            report.push(Diagnostic::warning(self.span, message));
        }
        wrapped.cast_unsigned()
    }
}
