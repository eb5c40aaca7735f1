//! The meaning of `READC` and `READI`.

use super::execute::Core;
use super::refusal::Refusal;
use crate::machine::fusion::Attempt;
use crate::machine::{Console, Observer};
use crate::machines::csc488::isa::{UNDEFINED, Word};

/// A value, and how many bytes of input it takes up.
type Reading = Result<(Word, usize), Refusal>;

impl<O: Observer> Core<'_, O> {
    pub(super) fn push_input(&mut self, peek: fn(&Console) -> Reading) -> Attempt {
        let (value, length) = peek(self.console).or_else(|refusal| self.refuse(refusal))?;
        self.push(value)?;
        self.console.consume(length);
        Ok(())
    }
}

pub fn character(console: &Console) -> Reading {
    let at = console
        .find(0, |byte| byte != b'\r')?
        .ok_or(Refusal::InputEnded)?;
    Ok(((console.unread()[at] & 0x7F).into(), at + 1))
}

pub fn integer(console: &Console) -> Reading {
    let crate::machine::InputWord { bytes: word, end } =
        console.peek_word()?.ok_or(Refusal::InputEnded)?;
    let value = str::from_utf8(word).ok().and_then(|word| word.parse().ok());
    let value = value
        .filter(|&value| value != UNDEFINED)
        .ok_or(Refusal::NotInteger)?;
    let after_blanks = console.find(end, |byte| !matches!(byte, b' ' | b'\t' | b'\r'))?;
    let unread = console.unread();
    Ok((
        value,
        after_blanks.map_or(unread.len(), |at| at + usize::from(unread[at] == b'\n')),
    ))
}
