//! How the course's machines read a number, which is what LanCE's `read` comes down to.

use crate::machine::{Console, Fault, Stop};
use std::num::{IntErrorKind, ParseIntError};

pub const PROMPT: &str = "int value? >";

/// Takes nothing from the input unless it is a number, so that the instruction can be tried again.
/// `reader` is what a fault calls that instruction.
pub fn read_number(console: &mut Console, reader: &str) -> Result<i32, Stop> {
    console.prompt(PROMPT);
    let Some(word) = console.peek_word()? else {
        let message = format!("{reader} needs a number, but the input has ended");
        return Err(Stop::Fault(Fault::BadInput(message)));
    };
    let number = match String::from_utf8_lossy(word.bytes).parse() {
        Ok(number) => number,
        Err(error) => return Err(not_a_number(word.bytes, &error, reader)),
    };
    console.consume(word.end);
    Ok(number)
}

fn not_a_number(word: &[u8], error: &ParseIntError, reader: &str) -> Stop {
    let wanted = match error.kind() {
        IntErrorKind::PosOverflow | IntErrorKind::NegOverflow => "a number that fits 32 bits",
        _ => "a whole number",
    };
    let found = Console::quote(word);
    let message = format!("{reader} needs {wanted}, but the input has {found}");
    Stop::Fault(Fault::BadInput(message))
}
