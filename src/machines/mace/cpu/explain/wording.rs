//! How values are written in an explanation.

use crate::machine::Bits;
use crate::machines::mace::isa::Flags;

/// Such as `N=0 Z=1 V=0 C=0`.
pub fn spell(flags: Flags) -> String {
    format!(
        "N={} Z={} V={} C={}",
        u8::from(flags.negative()),
        u8::from(flags.zero()),
        u8::from(flags.overflow()),
        u8::from(flags.carry()),
    )
}

/// A value, or `?` if it is not known.
pub fn shown(value: Option<i32>) -> String {
    match value {
        Some(value) => value.to_string(),
        None => "?".to_owned(),
    }
}

/// A value that follows an operator, where a negative one needs brackets.
pub fn bracketed(value: Option<i32>) -> String {
    match value {
        Some(value) if value < 0 => format!("({value})"),
        _ => shown(value),
    }
}

/// ` = 5`, or nothing if the value is not known.
pub fn equals(value: Option<i32>) -> String {
    match value {
        Some(value) => format!(" = {value}"),
        None => String::new(),
    }
}

pub fn hexadecimal(word: Bits) -> String {
    format!("{word:#010X}")
}
