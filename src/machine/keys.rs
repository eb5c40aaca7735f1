//! The sixteen keys of a keypad, and scripts that press them.

use serde::{Deserialize, Serialize};

/// A set of the keys 0 to F.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Keys(pub u16);

impl Keys {
    pub const COUNT: u8 = 16;

    pub const fn contains(self, key: u8) -> bool {
        self.0 >> (key % Self::COUNT) & 1 == 1
    }

    #[must_use]
    pub const fn with(self, key: u8) -> Self {
        Self(self.0 | 1 << (key % Self::COUNT))
    }

    #[must_use]
    pub const fn without(self, key: u8) -> Self {
        Self(self.0 & !(1 << (key % Self::COUNT)))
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
        let mut presses = Vec::new();
        for (index, line) in text.lines().enumerate() {
            let line = line.split('#').next().unwrap_or_default();
            let words: Vec<_> = line.split_whitespace().collect();
            if words.is_empty() {
                continue;
            }
            let error = |word: usize, expected| {
                let offset = words.get(word).map_or(line.len(), |word| {
                    word.as_ptr().addr() - line.as_ptr().addr()
                });
                KeyScriptError {
                    line: index + 1,
                    column: line[..offset].chars().count() + 1,
                    expected,
                }
            };
            let frame: u64 = words[0].parse().map_err(|_| error(0, "a frame number"))?;
            let key = words
                .get(1)
                .filter(|key| key.len() == 1)
                .and_then(|key| u8::from_str_radix(key, 16).ok());
            let key = key.ok_or_else(|| error(1, "a key from 0 to F"))?;
            let change: fn(Keys, u8) -> Keys =
                match words.get(2).map(|word| word.to_lowercase()).as_deref() {
                    Some("down") => Keys::with,
                    Some("up") => Keys::without,
                    _ => return Err(error(2, "`down` or `up`")),
                };
            if words.len() > 3 {
                return Err(error(3, "the end of the line"));
            }
            presses.push((frame, key, change));
        }
        presses.sort_by_key(|&(frame, ..)| frame);
        let changes = presses
            .into_iter()
            .scan(Keys::default(), |held, (frame, key, change)| {
                *held = change(*held, key);
                Some((frame, *held))
            });
        Ok(Self {
            changes: changes.collect(),
        })
    }

    /// A parsed script always is; one from a save might not be.
    pub fn is_ordered(&self) -> bool {
        self.changes.is_sorted_by_key(|&(frame, _)| frame)
    }

    pub fn held_in(&self, frame: u64) -> Keys {
        self.changes[..self.changes_up_to(frame)]
            .last()
            .map_or(Keys::default(), |&(_, keys)| keys)
    }

    pub fn next_change_after(&self, frame: u64) -> Option<u64> {
        self.changes
            .get(self.changes_up_to(frame))
            .map(|&(frame, _)| frame)
    }

    fn changes_up_to(&self, frame: u64) -> usize {
        self.changes.partition_point(|&(start, _)| start <= frame)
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
