//! The encodings that we read, and how to tell which one a file has.
//!
//! A file does not name its encoding, so we weigh the evidence, the surest first. A *byte-order
//! mark* is the character U+FEFF at the very start: each encoding writes it differently, so it
//! settles the matter. Without one, UTF-16 shows itself by the zero byte that it puts beside each
//! ASCII character, and programs are mostly ASCII. That test comes before the one for UTF-8,
//! because such bytes are valid UTF-8 too. UTF-8's rules are strict enough that other text seldom
//! obeys them by chance. What is left is taken as Windows-1252, in which every byte means
//! something, so there is always an answer.

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use serde::{Deserialize, Serialize};
use std::borrow::Cow;

pub const BYTE_ORDER_MARK: char = '\u{FEFF}';

/// `Le` is little-endian, with the low byte of each pair first, and `Be` is big-endian.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Encoding {
    #[default]
    Utf8,
    Utf16Le,
    Utf16Be,
    Windows1252,
}

impl Encoding {
    pub fn name(self) -> &'static str {
        match self {
            Self::Utf8 => "UTF-8",
            Self::Utf16Le | Self::Utf16Be => "UTF-16",
            Self::Windows1252 => "Windows-1252",
        }
    }

    /// `None` if the bytes break this encoding's rules. A `Cow` borrows `bytes` if they are already
    /// UTF-8, and otherwise owns a converted copy.
    pub fn decode(self, bytes: &[u8]) -> Option<Cow<'_, str>> {
        let codec = match self {
            Self::Utf8 => UTF_8,
            Self::Utf16Le => UTF_16LE,
            Self::Utf16Be => UTF_16BE,
            Self::Windows1252 => WINDOWS_1252,
        };
        codec.decode_without_bom_handling_and_without_replacement(bytes)
    }

    /// Every character of `text` must be one that this encoding [has](Self::has).
    pub fn encode(self, text: String) -> Vec<u8> {
        match self {
            Self::Utf8 => text.into_bytes(),
            Self::Utf16Le => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Self::Utf16Be => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            Self::Windows1252 => {
                let (bytes, _codec, _had_errors) = WINDOWS_1252.encode(&text);
                bytes.into_owned()
            }
        }
    }

    /// Whether there is a code for `character`. Only Windows-1252 lacks any.
    pub fn has(self, character: char) -> bool {
        if self != Self::Windows1252 {
            return true;
        }
        let mut buffer = [0; 4];
        let text = character.encode_utf8(&mut buffer);
        let (_bytes, _codec, had_errors) = WINDOWS_1252.encode(text);
        !had_errors
    }
}

#[derive(Clone, Copy)]
pub struct Detected {
    pub encoding: Encoding,
    /// The bytes that the byte-order mark takes, or 0 if there is none.
    pub mark_length: usize,
}

pub fn detect(bytes: &[u8]) -> Detected {
    let marks: [(&[u8], Encoding); 3] = [
        (b"\xEF\xBB\xBF", Encoding::Utf8),
        (b"\xFF\xFE", Encoding::Utf16Le),
        (b"\xFE\xFF", Encoding::Utf16Be),
    ];
    for (mark, encoding) in marks {
        if bytes.starts_with(mark) {
            return Detected {
                encoding,
                mark_length: mark.len(),
            };
        }
    }
    Detected {
        encoding: guess_from_content(bytes),
        mark_length: 0,
    }
}

/// Ask this before [`detect`]: one of UTF-32's marks starts with one of UTF-16's.
pub fn has_utf32_mark(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF")
}

fn guess_from_content(bytes: &[u8]) -> Encoding {
    if is_mostly_ascii_in_utf16(bytes, u16::from_le_bytes) {
        Encoding::Utf16Le
    } else if is_mostly_ascii_in_utf16(bytes, u16::from_be_bytes) {
        Encoding::Utf16Be
    } else if str::from_utf8(bytes).is_ok() {
        Encoding::Utf8
    } else {
        Encoding::Windows1252
    }
}

/// `code_of` joins a pair of bytes in the order that is being tried.
fn is_mostly_ascii_in_utf16(bytes: &[u8], code_of: fn([u8; 2]) -> u16) -> bool {
    let (pairs, left_over) = bytes.as_chunks::<2>();
    if !left_over.is_empty() {
        return false;
    }
    let mut ascii_pairs = 0;
    for &pair in pairs {
        if is_ascii_text(code_of(pair)) {
            ascii_pairs += 1;
        }
    }
    ascii_pairs * 2 > pairs.len()
}

/// From tab to carriage return, and from space to `~`.
fn is_ascii_text(code: u16) -> bool {
    matches!(code, 0x09..=0x0D | 0x20..=0x7E)
}
