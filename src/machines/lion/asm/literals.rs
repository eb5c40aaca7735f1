//! What numbers, characters and strings are worth.

use crate::machines::lion::isa::Word;
use crate::source::{Diagnostic, Span, Token};
use std::num::IntErrorKind;

/// Passes a number that one word can hold, signed or unsigned.
pub fn fit(number: i32, span: Span) -> Result<i32, Diagnostic> {
    let fits = (i16::MIN.into()..=Word::MAX.into()).contains(&number);
    if fits {
        Ok(number)
    } else {
        Err(too_large(span))
    }
}

fn too_large(span: Span) -> Diagnostic {
    Diagnostic::error(span, "this number does not fit in 16 bits")
        .hint("a word holds -32768 to 65535")
}

pub fn number(token: Token) -> Result<i32, Diagnostic> {
    let (digits, radix) = match token.text.split_at_checked(2) {
        Some(("0x" | "0X", digits)) => (digits, 16),
        Some(("0b" | "0B", digits)) => (digits, 2),
        _ => (token.text, 10),
    };
    i32::from_str_radix(digits, radix).map_err(|error| match error.kind() {
        IntErrorKind::PosOverflow => too_large(token.span),
        _ => Diagnostic::error(token.span, format!("{} is not a number", token.describe()))
            .hint("numbers are written like 42, 0x2A, 0b101010 or '*'"),
    })
}

pub fn character(token: Token) -> Result<i32, Diagnostic> {
    match characters(token)?[..] {
        [only] => Ok(only.into()),
        _ => Err(
            Diagnostic::error(token.span, "single quotes hold exactly one character")
                .hint("a longer text is written `string \"like this\"`"),
        ),
    }
}

/// A word for each character between the quotes.
pub fn characters(token: Token) -> Result<Vec<Word>, Diagnostic> {
    let text = token.unquoted();
    let mut rest = text.char_indices();
    let mut words = Vec::new();
    while let Some((start, first)) = rest.next() {
        let escaped = if first == '\\' {
            rest.next().map(|(_, second)| second)
        } else {
            None
        };
        let span = Span::new(
            token.span.start + 1 + start,
            token.span.start + 1 + rest.offset(),
        );
        let character = match escaped {
            None => first,
            Some('n') => '\n',
            Some('t') => '\t',
            Some('0') => '\0',
            Some(itself @ ('\\' | '"' | '\'')) => itself,
            Some(other) => {
                let error = Diagnostic::error(span, format!("`\\{other}` is not an escape"));
                return Err(error.hint(r#"the escapes are \n, \t, \0, \\, \" and \'"#));
            }
        };
        let too_wide = |_| {
            Diagnostic::error(
                span,
                format!("the character `{character}` does not fit in 16 bits"),
            )
        };
        words.push(Word::try_from(character).map_err(too_wide)?);
    }
    Ok(words)
}
