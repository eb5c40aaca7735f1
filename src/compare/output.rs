//! Compares what two programs print, as they print it.

use super::outcome::{Kind, Visit};
use std::collections::VecDeque;

/// A report quotes this many bytes on each side of the first wrong one.
const LONGEST_QUOTE: usize = 40;

/// How much of the output counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Spelling {
    Exact,
    /// All but the machine's own prompts, since two programs may read at different times.
    Unprompted,
    /// Also, any run of blanks is like any other, since one machine ends each number with a line
    /// end and another does not.
    Words,
}

/// What one program has printed, and the other has yet to.
pub struct Unmatched {
    /// Each byte with the instruction that printed it.
    bytes: VecDeque<(u8, Visit)>,
    pub spelling: Spelling,
    /// A blank is held back until a word follows it.
    is_after_blank: bool,
    /// Whether anything was ever added.
    pub has_begun: bool,
}

impl Unmatched {
    pub const fn new(spelling: Spelling) -> Self {
        Self {
            bytes: VecDeque::new(),
            spelling,
            is_after_blank: false,
            has_begun: false,
        }
    }

    pub fn add(&mut self, bytes: &[u8], printer: Visit) {
        for &byte in bytes {
            if self.spelling == Spelling::Words && byte.is_ascii_whitespace() {
                self.is_after_blank = self.has_begun;
                continue;
            }
            if self.is_after_blank {
                self.bytes.push_back((b'\n', printer));
                self.is_after_blank = false;
            }
            self.bytes.push_back((byte, printer));
            self.has_begun = true;
        }
    }

    pub fn clear(&mut self) {
        self.bytes.clear();
    }

    pub fn len(&self) -> usize {
        self.bytes.len()
    }

    pub fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }

    /// The instruction that printed the first byte.
    pub fn printer(&self) -> Option<Visit> {
        self.bytes.front().map(|&(_, printer)| printer)
    }

    fn rest_of_line(&self) -> Vec<u8> {
        let mut rest = Vec::new();
        for &(byte, _) in self.bytes.iter().take(LONGEST_QUOTE) {
            if byte == b'\n' && !rest.is_empty() {
                break;
            }
            rest.push(byte);
            if byte == b'\n' {
                break;
            }
        }
        rest
    }
}

/// The end of what both have printed, from its last line end on.
#[derive(Default)]
pub struct Matched {
    line: VecDeque<u8>,
}

impl Matched {
    /// Takes from both what they agree on.
    pub fn take_from(&mut self, suspect: &mut Unmatched, reference: &mut Unmatched) {
        while let Some(&(byte, _)) = suspect.bytes.front()
            && let Some(&(expected, _)) = reference.bytes.front()
            && byte == expected
        {
            suspect.bytes.pop_front();
            reference.bytes.pop_front();
            self.line.push_back(byte);
            if byte == b'\n' {
                self.line.clear();
            } else if self.line.len() > LONGEST_QUOTE {
                self.line.pop_front();
            }
        }
    }

    pub fn difference(&self, suspect: &Unmatched, reference: &Unmatched) -> Kind {
        let quote = |unmatched: &Unmatched| {
            let mut bytes = Vec::from(self.line.clone());
            bytes.extend(unmatched.rest_of_line());
            String::from_utf8_lossy(&bytes).into_owned()
        };
        let mut suspect = quote(suspect);
        let mut reference = quote(reference);
        // A line end is only worth showing if it is the whole difference.
        if suspect.trim_end() != reference.trim_end() {
            suspect.truncate(suspect.trim_end().len());
            reference.truncate(reference.trim_end().len());
        }
        Kind::Output { suspect, reference }
    }
}
