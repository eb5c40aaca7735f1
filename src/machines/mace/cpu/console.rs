//! What `READ` and `WRITE` do at the console.

use crate::machine::{Console, Fault, Stop};
use std::num::{IntErrorKind, ParseIntError};

pub const PROMPT: &str = "int value? >";

pub fn write_number(console: &mut Console, number: i32) {
    console.write_integer(number);
    console.write(b"\n");
}

/// Takes nothing from the input unless it is a number, so that `READ` can be tried again.
pub fn read_number(console: &mut Console) -> Result<i32, Stop> {
    console.prompt(PROMPT);
    let Some(word) = console.peek_word()? else {
        return Err(bad_input("`READ` needs a number, but the input has ended"));
    };
    let number = match String::from_utf8_lossy(word.bytes).parse() {
        Ok(number) => number,
        Err(error) => return Err(not_a_number(word.bytes, &error)),
    };
    console.consume(word.end);
    Ok(number)
}

fn not_a_number(word: &[u8], error: &ParseIntError) -> Stop {
    let wanted = match error.kind() {
        IntErrorKind::PosOverflow | IntErrorKind::NegOverflow => "a number that fits 32 bits",
        _ => "a whole number",
    };
    let found = Console::quote(word);
    bad_input(&format!("`READ` needs {wanted}, but the input has {found}"))
}

fn bad_input(message: &str) -> Stop {
    Stop::Fault(Fault::BadInput(message.to_owned()))
}
