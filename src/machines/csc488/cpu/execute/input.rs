//! What `READC` and `READI` find in the input. Nothing is consumed here.

use crate::machine::Console;
use crate::machines::csc488::cpu::refusal::Refusal;
use crate::machines::csc488::isa::{CHARACTER_MASK, UNDEFINED, Word};

pub struct Reading {
    pub value: Word,
    /// How many bytes of input it takes up.
    pub length: usize,
}

/// Carriage returns are skipped.
pub fn peek_character(console: &Console) -> Result<Reading, Refusal> {
    let Some(offset) = console.find(0, |byte| byte != b'\r')? else {
        return Err(Refusal::InputEnded);
    };
    let byte = console.unread()[offset];
    Ok(Reading {
        value: Word::from(byte & CHARACTER_MASK),
        length: offset + 1,
    })
}

/// An integer also takes up the blanks after it, and one line end.
pub fn peek_integer(console: &Console) -> Result<Reading, Refusal> {
    let Some(word) = console.peek_word()? else {
        return Err(Refusal::InputEnded);
    };
    let Some(value) = parse_integer(word.bytes) else {
        return Err(Refusal::NotInteger);
    };
    let after_blanks = console.find(word.end, |byte| !matches!(byte, b' ' | b'\t' | b'\r'))?;
    let unread = console.unread();
    let length = match after_blanks {
        Some(offset) if unread[offset] == b'\n' => offset + 1,
        Some(offset) => offset,
        None => unread.len(),
    };
    Ok(Reading { value, length })
}

fn parse_integer(bytes: &[u8]) -> Option<Word> {
    let text = str::from_utf8(bytes).ok()?;
    let value: Word = text.parse().ok()?;
    (value != UNDEFINED).then_some(value)
}
