//! Compares output line by line. Line ends, trailing blanks and trailing empty lines do not count.

use crate::source::decode;

#[derive(Debug, PartialEq, Eq)]
pub struct Difference {
    /// Of the first wrong byte of the output, or its length if it stops short.
    pub offset: u64,
    pub text: String,
}

pub fn first_difference(output: &[u8], expected: &[u8]) -> Option<Difference> {
    let (mut ours, mut theirs) = (lines(output), lines(expected));
    for number in 1.. {
        let (got, wanted) = (ours.next(), theirs.next());
        let (start, line) = got.or(wanted.map(|_| (output.len(), &[][..])))?;
        let wanted_line = wanted.map_or(&[][..], |(_, line)| line);
        if line != wanted_line && as_text(line) != as_text(wanted_line) {
            let same = line
                .iter()
                .zip(wanted_line)
                .take_while(|(a, b)| a == b)
                .count();
            let show = |found: Option<(usize, &[u8])>| {
                found.map_or("nothing more".to_owned(), |(_, it)| excerpt(it, same))
            };
            let text = format!(
                "output line {number}: expected {}, got {}",
                show(wanted),
                show(got)
            );
            return Some(Difference {
                offset: (start + same) as u64,
                text,
            });
        }
    }
    None
}

/// Each line's offset, and its bytes without trailing blanks.
fn lines(bytes: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
    let bytes = bytes.trim_ascii_end();
    let mut start = 0;
    std::iter::from_fn(move || {
        let rest = bytes.get(start..).filter(|rest| !rest.is_empty())?;
        let length = rest
            .iter()
            .position(|byte| b"\r\n".contains(byte))
            .unwrap_or(rest.len());
        let line = (start, rest[..length].trim_ascii_end());
        start += length
            + if rest[length..].starts_with(b"\r\n") {
                2
            } else {
                1
            };
        Some(line)
    })
}

/// The expected file was decoded, so output in a legacy encoding is too.
fn as_text(line: &[u8]) -> Result<String, &[u8]> {
    decode(line).map(|(text, _)| text).map_err(|_| line)
}

/// The part of `line` around the byte at `around`, quoted.
fn excerpt(line: &[u8], around: usize) -> String {
    const REACH: usize = 30;
    let shown = around.saturating_sub(REACH).min(line.len())..(around + REACH).min(line.len());
    let dots = |is_cut| if is_cut { "…" } else { "" };
    format!(
        "{}{:?}{}",
        dots(shown.start > 0),
        String::from_utf8_lossy(&line[shown.clone()]),
        dots(shown.end < line.len())
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    fn difference(output: &str, expected: &str) -> Option<(u64, String)> {
        first_difference(output.as_bytes(), expected.as_bytes()).map(|it| (it.offset, it.text))
    }

    #[test]
    fn line_ends_and_trailing_blanks_do_not_count() {
        assert_eq!(difference("1 \r\n\r2\t\n\n", "1\n\n2"), None);
        assert!(difference(" 1", "1").is_some());
        assert!(difference("1\n\n2", "1\n2").is_some());
    }

    #[test]
    fn the_first_wrong_byte_is_found() {
        assert_eq!(
            difference("1\r\n25\n", "1\n24\n"),
            Some((4, r#"output line 2: expected "24", got "25""#.to_owned()))
        );
        assert_eq!(
            difference("1\n", "1\n2"),
            Some((
                2,
                r#"output line 2: expected "2", got nothing more"#.to_owned()
            ))
        );
        assert_eq!(
            difference("1\n2", "1"),
            Some((
                2,
                r#"output line 2: expected nothing more, got "2""#.to_owned()
            ))
        );
    }
}
