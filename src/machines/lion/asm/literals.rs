//! What numbers, characters and strings are worth.

use crate::machines::lion::isa::Word;
use crate::source::{Diagnostic, Report, Span, Token};
use std::num::IntErrorKind;
use std::ops::RangeInclusive;

/// What one word can hold, read as signed or as unsigned.
const WORD_RANGE: RangeInclusive<i32> = (i16::MIN as i32)..=(Word::MAX as i32);

/// Passes a number that one word can hold.
pub fn fit(number: i32, span: Span) -> Result<i32, Diagnostic> {
    if WORD_RANGE.contains(&number) {
        Ok(number)
    } else {
        Err(too_large(span))
    }
}

fn too_large(span: Span) -> Diagnostic {
    Diagnostic::error(span, "this number does not fit in 16 bits")
        .hint("a word holds -32768 to 65535")
}

/// Reads `42`, `0x2A` or `0b101010`.
pub fn number(token: Token) -> Result<i32, Diagnostic> {
    let parsed = match token.text.split_at_checked(2) {
        Some(("0x" | "0X", digits)) => i32::from_str_radix(digits, 16),
        Some(("0b" | "0B", digits)) => i32::from_str_radix(digits, 2),
        _ => token.text.parse(),
    };
    parsed.map_err(|error| match error.kind() {
        IntErrorKind::PosOverflow => too_large(token.span),
        _ => not_a_number(token),
    })
}

fn not_a_number(token: Token) -> Diagnostic {
    let message = format!("{} is not a number", token.describe());
    Diagnostic::error(token.span, message)
        .hint("numbers are written like 42, 0x2A, 0b101010 or '*'")
}

/// Reads `'*'`, which is worth its code point. `hint` says how a longer text is written.
pub fn character(token: Token, hint: &str, report: &mut Report) -> Result<Word, Diagnostic> {
    let text = unescaped(token)?;
    let Ok(character) = text.parse::<char>() else {
        let error = Diagnostic::error(token.span, "single quotes hold exactly one character");
        return Err(error.hint(hint));
    };
    let Ok(word) = Word::try_from(character) else {
        let message = format!("the character `{character}` does not fit in 16 bits");
        return Err(Diagnostic::error(token.span, message));
    };
    if !character.is_ascii() {
        let message = format!("`{character}` is the number {word}, and will not print as itself");
        let hint = "only one byte is printed at a time; in a string it becomes its UTF-8 bytes";
        report.push(Diagnostic::warning(token.span, message).hint(hint));
    }
    Ok(word)
}

/// A word for each byte of the text in UTF-8, so that printing them in turn prints it as typed.
pub fn string(token: Token) -> Result<Vec<Word>, Diagnostic> {
    Ok(unescaped(token)?.bytes().map(Word::from).collect())
}

/// The text between the quotes.
fn unescaped(token: Token) -> Result<String, Diagnostic> {
    let after_quote = token.span.start + 1;
    let mut rest = token.unquoted().char_indices();
    let mut text = String::new();
    while let Some((offset, mut character)) = rest.next() {
        let start = after_quote + offset;
        let mut span = Span::new(start, start + character.len_utf8());
        if character == '\\'
            && let Some((_, letter)) = rest.next()
        {
            span.end += letter.len_utf8();
            character = unescape(letter, span)?;
        }
        text.push(character);
    }
    Ok(text)
}

/// The character that a backslash and `letter` stand for.
fn unescape(letter: char, span: Span) -> Result<char, Diagnostic> {
    match letter {
        'n' => Ok('\n'),
        't' => Ok('\t'),
        '0' => Ok('\0'),
        '\\' | '"' | '\'' => Ok(letter),
        _ => {
            let error = Diagnostic::error(span, format!("`\\{letter}` is not an escape"));
            Err(error.hint(r#"the escapes are \n, \t, \0, \\, \" and \'"#))
        }
    }
}
