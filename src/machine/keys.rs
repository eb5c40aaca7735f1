//! The sixteen keys of a keypad, and scripts that press them.

use serde::{Deserialize, Serialize};
use std::ops::Range;

/// A set of the keys 0 to F, one bit each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Keys(pub u16);

impl Keys {
    pub const COUNT: u8 = 16;

    pub const fn contains(self, key: u8) -> bool {
        self.0 & Self::bit_of(key) != 0
    }

    #[must_use]
    pub const fn with(self, key: u8) -> Self {
        Self(self.0 | Self::bit_of(key))
    }

    #[must_use]
    pub const fn without(self, key: u8) -> Self {
        Self(self.0 & !Self::bit_of(key))
    }

    const fn bit_of(key: u8) -> u16 {
        1 << (key % Self::COUNT)
    }

    #[must_use]
    pub const fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// Which keys are held in which frames.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct KeyScript {
    /// The held keys from the start of each frame at which they change, in order of frames.
    changes: Vec<(u64, Keys)>,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("{line}:{column}: expected {expected}; a line reads like `120 A down`")]
pub struct KeyScriptError {
    line: usize,
    column: usize,
    expected: &'static str,
}

impl KeyScript {
    /// Reads lines of `FRAME KEY down` or `FRAME KEY up`, in any order. `#` starts a comment.
    pub fn parse(text: &str) -> Result<Self, KeyScriptError> {
        let mut strokes = Vec::new();
        for (index, line) in text.lines().enumerate() {
            let uncommented = line.split('#').next().unwrap_or_default();
            if !uncommented.trim().is_empty() {
                let mut words = Words::new(uncommented, index + 1);
                strokes.push(words.stroke()?);
            }
        }
        strokes.sort_by_key(|stroke| stroke.frame);

        let mut held = Keys::default();
        let mut changes = Vec::new();
        for stroke in strokes {
            held = match stroke.movement {
                Movement::Down => held.with(stroke.key),
                Movement::Up => held.without(stroke.key),
            };
            changes.push((stroke.frame, held));
        }
        Ok(Self { changes })
    }

    /// A parsed script always is; one from a save might not be.
    pub fn is_ordered(&self) -> bool {
        self.changes.is_sorted_by_key(|&(frame, _)| frame)
    }

    pub fn held_in(&self, frame: u64) -> Keys {
        let so_far = &self.changes[..self.changes_up_to(frame)];
        match so_far.last() {
            Some(&(_, keys)) => keys,
            None => Keys::default(),
        }
    }

    pub fn next_change_after(&self, frame: u64) -> Option<u64> {
        let &(next, _) = self.changes.get(self.changes_up_to(frame))?;
        Some(next)
    }

    fn changes_up_to(&self, frame: u64) -> usize {
        self.changes.partition_point(|&(start, _)| start <= frame)
    }
}

/// One line of a script.
struct Stroke {
    frame: u64,
    key: u8,
    movement: Movement,
}

enum Movement {
    Down,
    Up,
}

/// Reads the words of one line, and knows where the latest of them starts.
struct Words<'a> {
    line: &'a str,
    line_number: usize,
    /// The offsets in `line` of the latest word.
    latest: Range<usize>,
}

impl<'a> Words<'a> {
    fn new(line: &'a str, line_number: usize) -> Self {
        Self {
            line,
            line_number,
            latest: 0..0,
        }
    }

    fn stroke(&mut self) -> Result<Stroke, KeyScriptError> {
        let Ok(frame) = self.take().parse() else {
            return Err(self.expected("a frame number"));
        };
        let digit = self.take();
        let key = match u8::from_str_radix(digit, 16) {
            Ok(key) if digit.len() == 1 => key,
            _ => return Err(self.expected("a key from 0 to F")),
        };
        let movement = match self.take().to_lowercase().as_str() {
            "down" => Movement::Down,
            "up" => Movement::Up,
            _ => return Err(self.expected("`down` or `up`")),
        };
        if !self.take().is_empty() {
            return Err(self.expected("the end of the line"));
        }
        Ok(Stroke {
            frame,
            key,
            movement,
        })
    }

    /// The next word. Empty at the end of the line.
    fn take(&mut self) -> &'a str {
        let rest = self.line[self.latest.end..].trim_start();
        let word = rest.split_whitespace().next().unwrap_or_default();
        let start = self.line.len() - rest.len();
        self.latest = start..start + word.len();
        word
    }

    fn expected(&self, expected: &'static str) -> KeyScriptError {
        let before = &self.line[..self.latest.start];
        KeyScriptError {
            line: self.line_number,
            column: before.chars().count() + 1,
            expected,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_hold_from_their_frame() {
        let script = KeyScript::parse("4 5 UP\n\n2 5 down # serve\n4 a down").unwrap();
        assert_eq!(
            [1, 2, 3, 4].map(|frame| script.held_in(frame).0),
            [0, 1 << 5, 1 << 5, 1 << 10]
        );
        assert_eq!(
            [0, 2, 4].map(|frame| script.next_change_after(frame)),
            [Some(2), Some(4), None]
        );
    }

    #[test]
    fn a_mistake_is_placed() {
        let error = KeyScript::parse("1 1 down\n20 G down").unwrap_err();
        assert_eq!(
            error,
            KeyScriptError {
                line: 2,
                column: 4,
                expected: "a key from 0 to F"
            }
        );
    }
}
