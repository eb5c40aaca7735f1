//! Remembers how a file stored its text, and stores an edited text the same way.

use super::encoding::{BYTE_ORDER_MARK, Detected, Encoding};
use super::lines::{Line, LineEnd, commonest_end, split_lines};
use serde::{Deserialize, Serialize};

/// How many of the odd lines still to come are compared with each line that is saved. Looking
/// past the first allows for lines that were deleted or changed, and the limit keeps saving quick.
const ODD_LINES_SEARCHED: usize = 64;

/// How a file stored its text, so that saving can keep it that way. Recovery copies store this,
/// so its shape is a file format.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct TextFormat {
    encoding: Encoding,
    byte_order_mark: bool,
    line_end: LineEnd,
    /// The text and the end of each line that ends some other way than `line_end`, in order.
    /// They are known by their text, since editing changes their numbers.
    odd_line_ends: Vec<(String, LineEnd)>,
}

/// A character that the file's encoding has no code for.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{character}` on line {line} does not exist in this file's encoding, Windows-1252")]
pub struct Unencodable {
    pub(super) character: char,
    pub(super) line: usize,
}

impl TextFormat {
    /// The format of a file that has these lines.
    pub(super) fn of(detected: Detected, lines: &[Line]) -> Self {
        let line_end = commonest_end(lines);
        let mut odd_line_ends = Vec::new();
        for line in lines {
            if let Some(end) = line.end
                && end != line_end
            {
                odd_line_ends.push((line.text.to_owned(), end));
            }
        }
        Self {
            encoding: detected.encoding,
            byte_order_mark: detected.mark_length > 0,
            line_end,
            odd_line_ends,
        }
    }

    /// The bytes of `text` in this format.
    pub fn encode(&self, text: &str) -> Result<Vec<u8>, Unencodable> {
        for (offset, character) in text.char_indices() {
            if !self.encoding.has(character) {
                let line = text[..offset].matches('\n').count() + 1;
                return Err(Unencodable { character, line });
            }
        }
        let stored = self.with_mark_and_line_ends(text);
        Ok(self.encoding.encode(stored))
    }

    fn with_mark_and_line_ends(&self, text: &str) -> String {
        let mut stored = String::new();
        if self.byte_order_mark {
            stored.push(BYTE_ORDER_MARK);
        }
        let mut odd_lines_to_come = self.odd_line_ends.as_slice();
        for line in split_lines(text) {
            stored.push_str(line.text);
            if line.end.is_none() {
                break;
            }
            let mut end = self.line_end;
            if let Some(index) = find_odd_line(odd_lines_to_come, line.text) {
                let (_, odd_end) = odd_lines_to_come[index];
                end = odd_end;
                odd_lines_to_come = &odd_lines_to_come[index + 1..];
            }
            stored.push_str(end.as_str());
        }
        stored
    }

    /// The same line ends, in an encoding that holds every character.
    pub fn as_utf8(&self) -> Self {
        Self {
            encoding: Encoding::Utf8,
            ..self.clone()
        }
    }

    /// Such as "UTF-8, CRLF".
    pub fn describe(&self) -> String {
        format!("{}, {}", self.encoding.name(), self.line_end.name())
    }
}

fn find_odd_line(odd_lines: &[(String, LineEnd)], text: &str) -> Option<usize> {
    let mut nearest = odd_lines.iter().take(ODD_LINES_SEARCHED);
    nearest.position(|(odd_text, _)| odd_text == text)
}
