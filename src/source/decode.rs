//! The one way in for text, and the way back out in the same encoding.

use encoding_rs::{Encoding as Codec, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use serde::{Deserialize, Serialize};

/// How a file stored its text, so that saving can keep it that way.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct TextFormat {
    encoding: Encoding,
    byte_order_mark: bool,
    line_end: LineEnd,
    /// The lines that end some other way than `line_end`, by their text.
    odd_line_ends: Vec<(String, LineEnd)>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
enum Encoding {
    #[default]
    Utf8,
    Utf16Le,
    Utf16Be,
    Windows1252,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
enum LineEnd {
    #[default]
    Lf,
    CrLf,
    Cr,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum NotText {
    #[error("it is not text: it has the control byte {0:#04x} on line {1}")]
    Binary(u8, usize),
    #[error("it starts as {0} text, but is damaged or cut short")]
    Damaged(&'static str),
    #[error("it is UTF-32 text; save it as UTF-8")]
    Utf32,
}

/// A character that the file's encoding has no code for.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{character}` on line {line} does not exist in this file's encoding, Windows-1252")]
pub struct Unencodable {
    character: char,
    line: usize,
}

/// Decodes UTF-8, UTF-16 or Windows-1252. Every line end in the result is `\n`.
pub fn decode(bytes: &[u8]) -> Result<Decoded, NotText> {
    decode_pair(bytes).map(|(text, format)| Decoded { text, format })
}
pub struct Decoded {
    pub text: String,
    pub format: TextFormat,
}
fn decode_pair(bytes: &[u8]) -> Result<(String, TextFormat), NotText> {
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err(NotText::Utf32);
    }
    let (encoding, mark_length) = detect(bytes);
    let text = encoding
        .codec()
        .decode_without_bom_handling_and_without_replacement(&bytes[mark_length..])
        .ok_or(NotText::Damaged(encoding.name()))?;
    let lines = split_lines(&text);
    for (index, (line, _)) in lines.iter().enumerate() {
        if let Some(byte) = line
            .bytes()
            .find(|byte| matches!(byte, 0..=6 | 0x0E..=0x19))
        {
            return Err(NotText::Binary(byte, index + 1));
        }
    }
    let uses = |end: &LineEnd| lines.iter().filter(|line| line.1 == Some(*end)).count();
    let line_end = [LineEnd::Cr, LineEnd::CrLf, LineEnd::Lf]
        .into_iter()
        .max_by_key(uses)
        .unwrap_or_default();
    let odd_line_ends = lines
        .iter()
        .filter_map(|&(line, end)| {
            end.filter(|&end| end != line_end)
                .map(|end| (line.to_owned(), end))
        })
        .collect();
    let text = lines
        .iter()
        .map(|line| line.0)
        .collect::<Vec<_>>()
        .join("\n");
    Ok((
        text,
        TextFormat {
            encoding,
            byte_order_mark: mark_length > 0,
            line_end,
            odd_line_ends,
        },
    ))
}

/// A file of input for a program. Its bytes stay as they are, unless a byte-order mark says that
/// they are text.
pub fn input_bytes(bytes: &[u8]) -> Vec<u8> {
    match Codec::for_bom(bytes) {
        Some((codec, _)) => codec.decode(bytes).0.into_owned().into_bytes(),
        None => bytes.to_vec(),
    }
}

/// The encoding, and the length of its byte-order mark.
fn detect(bytes: &[u8]) -> (Encoding, usize) {
    match bytes {
        [0xEF, 0xBB, 0xBF, ..] => (Encoding::Utf8, 3),
        [0xFF, 0xFE, ..] => (Encoding::Utf16Le, 2),
        [0xFE, 0xFF, ..] => (Encoding::Utf16Be, 2),
        _ if is_mostly_ascii_in_utf16(bytes, u16::from_le_bytes) => (Encoding::Utf16Le, 0),
        _ if is_mostly_ascii_in_utf16(bytes, u16::from_be_bytes) => (Encoding::Utf16Be, 0),
        _ if str::from_utf8(bytes).is_ok() => (Encoding::Utf8, 0),
        _ => (Encoding::Windows1252, 0),
    }
}

fn is_mostly_ascii_in_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> bool {
    let (units, rest) = bytes.as_chunks::<2>();
    let ascii = units
        .iter()
        .filter(|&&pair| matches!(unit(pair), 9..=13 | 32..=126))
        .count();
    rest.is_empty() && ascii * 2 > units.len()
}

/// Each line with its end. The last has none.
fn split_lines(mut text: &str) -> Vec<(&str, Option<LineEnd>)> {
    let mut lines = Vec::new();
    while let Some(at) = text.find(['\r', '\n']) {
        let end = match text.as_bytes()[at..] {
            [b'\r', b'\n', ..] => LineEnd::CrLf,
            [b'\r', ..] => LineEnd::Cr,
            _ => LineEnd::Lf,
        };
        lines.push((&text[..at], Some(end)));
        text = &text[at + end.as_str().len()..];
    }
    lines.push((text, None));
    lines
}

impl Encoding {
    fn codec(self) -> &'static Codec {
        match self {
            Self::Utf8 => UTF_8,
            Self::Utf16Le => UTF_16LE,
            Self::Utf16Be => UTF_16BE,
            Self::Windows1252 => WINDOWS_1252,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Utf8 => "UTF-8",
            Self::Utf16Le | Self::Utf16Be => "UTF-16",
            Self::Windows1252 => "Windows-1252",
        }
    }
}

impl LineEnd {
    fn as_str(self) -> &'static str {
        match self {
            Self::Lf => "\n",
            Self::CrLf => "\r\n",
            Self::Cr => "\r",
        }
    }
}

impl TextFormat {
    /// The bytes of `text` in this format.
    pub fn encode(&self, text: &str) -> Result<Vec<u8>, Unencodable> {
        let stored = self.with_mark_and_line_ends(text);
        Ok(match self.encoding {
            Encoding::Utf8 => stored.into_bytes(),
            Encoding::Utf16Le => stored.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Encoding::Utf16Be => stored.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            Encoding::Windows1252 => {
                let lacks =
                    |character: char| WINDOWS_1252.encode(character.encode_utf8(&mut [0; 4])).2;
                if let Some((at, character)) =
                    text.char_indices().find(|&(_, character)| lacks(character))
                {
                    return Err(Unencodable {
                        character,
                        line: text[..at].matches('\n').count() + 1,
                    });
                }
                WINDOWS_1252.encode(&stored).0.into_owned()
            }
        })
    }

    fn with_mark_and_line_ends(&self, text: &str) -> String {
        let mut stored = String::from(if self.byte_order_mark { "\u{FEFF}" } else { "" });
        let mut odd = self.odd_line_ends.as_slice();
        for (line, end) in split_lines(text) {
            stored.push_str(line);
            if end.is_some() {
                let known = odd
                    .iter()
                    .take(64)
                    .position(|(odd_line, _)| odd_line == line);
                stored.push_str(known.map_or(self.line_end, |index| odd[index].1).as_str());
                odd = &odd[known.map_or(0, |index| index + 1)..];
            }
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
        format!(
            "{}, {}",
            self.encoding.name(),
            format!("{:?}", self.line_end).to_uppercase()
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(unit).collect()
    }

    #[test]
    fn every_common_form_reads_alike_and_saves_unchanged() {
        let forms = [
            "Grüße\nend\nnow".as_bytes().to_vec(),
            "\u{FEFF}Grüße\r\nend\r\nnow".as_bytes().to_vec(),
            "Grüße\rend\rnow".as_bytes().to_vec(),
            "Grüße\r\nend\nnow".as_bytes().to_vec(),
            b"Gr\xFC\xDFe\nend\nnow".to_vec(),
            utf16("\u{FEFF}Grüße\r\nend\r\nnow", u16::to_le_bytes),
            utf16("\u{FEFF}Grüße\nend\nnow", u16::to_be_bytes),
            utf16("Grüße\nend\nnow", u16::to_le_bytes),
            utf16("Grüße\nend\nnow", u16::to_be_bytes),
        ];
        for bytes in forms {
            let (text, format) = decode_pair(&bytes).unwrap();
            assert_eq!(text, "Grüße\nend\nnow");
            assert_eq!(format.encode(&text).unwrap(), bytes);
        }
    }

    #[test]
    fn binaries_and_damaged_text_are_refused() {
        assert_eq!(decode_pair(b"a\nb\0cdef"), Err(NotText::Binary(0, 2)));
        assert_eq!(
            decode_pair(b"\xFF\xFEa\0b"),
            Err(NotText::Damaged("UTF-16"))
        );
    }

    #[test]
    fn a_character_outside_the_encoding_is_named() {
        let (_, format) = decode_pair(b"\xFC").unwrap();
        assert_eq!(
            format.encode("ü\n→"),
            Err(Unencodable {
                character: '→',
                line: 2
            })
        );
    }
}
