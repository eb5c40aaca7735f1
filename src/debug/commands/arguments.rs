//! Reads the text that follows a command's name.

use super::CommandError;
use crate::debug::{BreakpointId, Radix, Session};

/// Refuses an empty `argument`, saying `what` it should have been.
pub fn required<'a>(argument: &'a str, what: &'static str) -> Result<&'a str, CommandError> {
    if argument.is_empty() {
        return Err(CommandError::Missing(what));
    }
    Ok(argument)
}

/// Evaluates `argument`, which may not be negative, or gives `default` if there is none.
pub fn count(session: &Session, argument: &str, default: u64) -> Result<u64, CommandError> {
    if argument.is_empty() {
        return Ok(default);
    }
    let number = session.number(argument)?;
    u64::try_from(number).map_err(|_| CommandError::Negative(number))
}

/// The number of a breakpoint that exists.
pub fn breakpoint_id(session: &Session, word: &str) -> Result<BreakpointId, CommandError> {
    let Ok(id) = word.parse() else {
        return Err(CommandError::NotABreakpoint(word.to_owned()));
    };
    Ok(session.breakpoints().get(id)?.id)
}

/// The breakpoints that `argument` lists, or all if it lists none.
pub fn breakpoint_ids(
    session: &Session,
    argument: &str,
) -> Result<Vec<BreakpointId>, CommandError> {
    if argument.is_empty() {
        let all = session.breakpoints().iter();
        return Ok(all.map(|breakpoint| breakpoint.id).collect());
    }
    let mut ids = Vec::new();
    for word in argument.split_whitespace() {
        ids.push(breakpoint_id(session, word)?);
    }
    Ok(ids)
}

/// An argument that may start with a format, as in `/x total`.
pub struct Formatted<'a> {
    pub radix: Radix,
    pub rest: &'a str,
}

impl<'a> Formatted<'a> {
    pub fn split(argument: &'a str) -> Result<Self, CommandError> {
        let Some(after_slash) = argument.strip_prefix('/') else {
            return Ok(Self {
                radix: Radix::Signed,
                rest: argument,
            });
        };
        let (letter, rest) = split_first_word(after_slash);
        let radix = match letter {
            "d" => Radix::Signed,
            "u" => Radix::Unsigned,
            "x" => Radix::Hex,
            "t" => Radix::Binary,
            "c" => Radix::Character,
            _ => return Err(CommandError::UnknownFormat(letter.to_owned())),
        };
        Ok(Self { radix, rest })
    }
}

/// The text up to the first blank, and the rest, which may be empty.
pub fn split_first_word(text: &str) -> (&str, &str) {
    match text.split_once(char::is_whitespace) {
        Some((word, rest)) => (word, rest.trim()),
        None => (text, ""),
    }
}

/// `PLACE = EXPR`
pub struct Assignment<'a> {
    pub place: &'a str,
    pub expression: &'a str,
}

impl<'a> Assignment<'a> {
    pub fn split(argument: &'a str) -> Result<Self, CommandError> {
        // gdb writes `set var x = 1`.
        let after_keyword = argument.strip_prefix("var ");
        let after_keyword = after_keyword.or(argument.strip_prefix("variable "));
        let text = after_keyword.unwrap_or(argument);
        if text.starts_with('=') {
            return Err(CommandError::NoAssignment);
        }
        for (index, _) in text.match_indices('=') {
            let before = &text[..index];
            let after = &text[index + 1..];
            let is_comparison = before.ends_with(['=', '!', '<', '>']) || after.starts_with('=');
            if !is_comparison {
                return Ok(Self {
                    place: before.trim(),
                    expression: after,
                });
            }
        }
        Err(CommandError::NoAssignment)
    }
}
