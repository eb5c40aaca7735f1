//! The one way in for text, and the way back out in the same encoding.
//!
//! Everything after [`decode`] sees UTF-8 with `\n` at the ends of its lines. How the file really
//! stored its text travels beside it as a [`TextFormat`], so that saving can keep it that way.

mod encoding;
mod format;
mod lines;
#[cfg(test)]
mod tests;

pub use format::{TextFormat, Unencodable};

use encoding::{Detected, detect, has_utf32_mark};
use lines::{Line, split_lines};

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum NotText {
    #[error("it is not text: it has the control byte {byte:#04x} on line {line}")]
    Binary { byte: u8, line: usize },
    #[error("it starts as {encoding} text, but is damaged or cut short")]
    Damaged { encoding: &'static str },
    #[error("it is UTF-32 text; save it as UTF-8")]
    Utf32,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Decoded {
    /// Every line end in it is `\n`.
    pub text: String,
    pub format: TextFormat,
}

/// Decodes UTF-8, UTF-16 or Windows-1252.
pub fn decode(bytes: &[u8]) -> Result<Decoded, NotText> {
    if has_utf32_mark(bytes) {
        return Err(NotText::Utf32);
    }
    let detected = detect(bytes);
    let Detected {
        encoding,
        mark_length,
    } = detected;
    let Some(stored) = encoding.decode(&bytes[mark_length..]) else {
        return Err(NotText::Damaged {
            encoding: encoding.name(),
        });
    };
    let lines = split_lines(&stored);
    refuse_control_bytes(&lines)?;

    let format = TextFormat::of(detected, &lines);
    let texts: Vec<&str> = lines.iter().map(|line| line.text).collect();
    let text = texts.join("\n");
    Ok(Decoded { text, format })
}

/// Any bytes at all are valid Windows-1252, so only its control bytes give a binary file away.
fn refuse_control_bytes(lines: &[Line]) -> Result<(), NotText> {
    for (index, line) in lines.iter().enumerate() {
        if let Some(byte) = line.text.bytes().find(|&byte| is_never_in_text(byte)) {
            return Err(NotText::Binary {
                byte,
                line: index + 1,
            });
        }
    }
    Ok(())
}

/// The control bytes left out here, such as tab, form feed and Ctrl-Z, do turn up in texts.
fn is_never_in_text(byte: u8) -> bool {
    matches!(byte, 0x00..=0x06 | 0x0E..=0x19)
}

/// A file of input for a program. Its bytes stay as they are, unless a byte-order mark says that
/// they are text.
pub fn input_bytes(bytes: &[u8]) -> Vec<u8> {
    let Some((codec, _mark_length)) = encoding_rs::Encoding::for_bom(bytes) else {
        return bytes.to_vec();
    };
    // encoding_rs knows no UTF-32, whose mark it takes for UTF-16's, and it replaces what is
    // damaged.
    let (text, _codec, had_errors) = codec.decode(bytes);
    if had_errors || has_utf32_mark(bytes) {
        return bytes.to_vec();
    }
    text.into_owned().into_bytes()
}
