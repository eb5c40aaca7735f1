//! Compares output line by line. Line ends, trailing blanks and trailing empty lines do not count.

use crate::source::decode;
use std::fmt;

/// An excerpt shows this many bytes on each side of the first wrong one.
const REACH: usize = 30;

#[derive(Debug, PartialEq, Eq)]
pub struct Difference {
    /// Where the first wrong byte of the output is, or its length if it stops short.
    pub offset: u64,
    line_number: usize,
    /// Excerpts of the two lines.
    expected: String,
    got: String,
}

impl fmt::Display for Difference {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(
            formatter,
            "output line {}: expected {}, got {}",
            self.line_number, self.expected, self.got
        )
    }
}

#[derive(Clone, Copy)]
struct Line<'a> {
    /// Where it starts in the whole text.
    offset: usize,
    /// Without trailing blanks.
    bytes: &'a [u8],
}

pub fn first_difference(output: &[u8], expected: &[u8]) -> Option<Difference> {
    let got_lines = lines(output);
    let expected_lines = lines(expected);
    // A line that one side lacks counts as an empty one at the end.
    let missing = Line {
        offset: output.len(),
        bytes: &[],
    };
    for index in 0..got_lines.len().max(expected_lines.len()) {
        let got = got_lines.get(index).unwrap_or(&missing);
        let wanted = expected_lines.get(index).unwrap_or(&missing);
        if is_same_text(got.bytes, wanted.bytes) {
            continue;
        }
        let pairs = got.bytes.iter().zip(wanted.bytes);
        let right_bytes = pairs.take_while(|(ours, theirs)| ours == theirs).count();
        return Some(Difference {
            offset: (got.offset + right_bytes) as u64,
            line_number: index + 1,
            expected: excerpt(expected_lines.get(index), right_bytes),
            got: excerpt(got_lines.get(index), right_bytes),
        });
    }
    None
}

fn lines(text: &[u8]) -> Vec<Line<'_>> {
    let text = text.trim_ascii_end();
    let mut lines = Vec::new();
    let mut offset = 0;
    while offset < text.len() {
        let rest = &text[offset..];
        let line_end = rest.iter().position(|&byte| byte == b'\r' || byte == b'\n');
        let (line, after) = rest.split_at(line_end.unwrap_or(rest.len()));
        lines.push(Line {
            offset,
            bytes: line.trim_ascii_end(),
        });
        let end_length = if after.starts_with(b"\r\n") { 2 } else { 1 };
        offset += line.len() + end_length;
    }
    lines
}

/// The expected file was decoded, so output in a legacy encoding is too.
fn is_same_text(got: &[u8], wanted: &[u8]) -> bool {
    if got == wanted {
        return true;
    }
    let (Ok(got), Ok(wanted)) = (decode(got), decode(wanted)) else {
        return false;
    };
    got.text == wanted.text
}

/// The part of `line` around the byte at `around`, quoted.
fn excerpt(line: Option<&Line>, around: usize) -> String {
    let Some(Line { bytes, .. }) = line else {
        return "nothing more".to_owned();
    };
    let start = around.saturating_sub(REACH);
    let end = (around + REACH).min(bytes.len());
    let shown = String::from_utf8_lossy(&bytes[start..end]);
    let before = if start > 0 { "…" } else { "" };
    let after = if end < bytes.len() { "…" } else { "" };
    format!("{before}{shown:?}{after}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn assert_differs(output: &str, expected: &str, offset: u64, words: &str) {
        let difference = first_difference(output.as_bytes(), expected.as_bytes()).unwrap();
        assert_eq!(difference.offset, offset);
        assert_eq!(difference.to_string(), format!("output line {words}"));
    }

    #[test]
    fn line_ends_and_trailing_blanks_do_not_count() {
        assert_eq!(first_difference(b"1 \r\n\r2\t\n\n", b"1\n\n2"), None);
        assert_differs(" 1", "1", 0, r#"1: expected "1", got " 1""#);
        assert_differs("1\n\n2", "1\n2", 2, r#"2: expected "2", got """#);
    }

    #[test]
    fn the_first_wrong_byte_is_found() {
        assert_differs("1\r\n25\n", "1\n24\n", 4, r#"2: expected "24", got "25""#);
        assert_differs("1\n", "1\n2", 2, r#"2: expected "2", got nothing more"#);
        assert_differs("1\n2", "1", 2, r#"2: expected nothing more, got "2""#);
    }

    #[test]
    fn a_long_line_is_cut_around_the_wrong_byte() {
        let line = |middle| format!("{}{middle}{}", "a".repeat(40), "z".repeat(40));
        let cut = |middle| format!("…\"{}{middle}{}\"…", "a".repeat(30), "z".repeat(29));
        let words = format!("1: expected {}, got {}", cut('2'), cut('1'));
        assert_differs(&line('1'), &line('2'), 40, &words);
    }

    #[test]
    fn output_in_a_legacy_encoding_is_the_same_text() {
        assert_eq!(first_difference(b"Gr\xFC\xDFe", "Grüße".as_bytes()), None);
    }
}
