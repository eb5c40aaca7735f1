//! Splits a text into lines, whichever way they end.

use serde::{Deserialize, Serialize};

/// `Lf` is a line feed, as on Unix. `Cr` is a carriage return, as on old Macs. Windows has both.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum LineEnd {
    #[default]
    Lf,
    CrLf,
    Cr,
}

impl LineEnd {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Lf => "\n",
            Self::CrLf => "\r\n",
            Self::Cr => "\r",
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Lf => "LF",
            Self::CrLf => "CRLF",
            Self::Cr => "CR",
        }
    }
}

pub struct Line<'a> {
    pub text: &'a str,
    /// Only the last line has none.
    pub end: Option<LineEnd>,
}

pub fn split_lines(text: &str) -> Vec<Line<'_>> {
    let mut lines = Vec::new();
    let mut rest = text;
    while let Some(length) = rest.find(['\r', '\n']) {
        let end = match rest.as_bytes()[length..] {
            [b'\r', b'\n', ..] => LineEnd::CrLf,
            [b'\r', ..] => LineEnd::Cr,
            _ => LineEnd::Lf,
        };
        lines.push(Line {
            text: &rest[..length],
            end: Some(end),
        });
        rest = &rest[length + end.as_str().len()..];
    }
    lines.push(Line {
        text: rest,
        end: None,
    });
    lines
}

/// The end that most of the lines have. A tie goes to LF, and then to CRLF.
pub fn commonest_end(lines: &[Line]) -> LineEnd {
    let mut commonest = LineEnd::Lf;
    let mut most_uses = 0;
    for end in [LineEnd::Lf, LineEnd::CrLf, LineEnd::Cr] {
        let uses = lines.iter().filter(|line| line.end == Some(end)).count();
        if uses > most_uses {
            commonest = end;
            most_uses = uses;
        }
    }
    commonest
}
