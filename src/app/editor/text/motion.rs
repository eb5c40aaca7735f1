//! Where the keys take the cursor.

use super::change::Place;
use super::columns::{next_stop, previous_stop};
use super::content::Text;
use super::rows::Rows;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Left,
    Right,
    WordLeft,
    WordRight,
    /// By this many rows.
    Up(usize),
    Down(usize),
    /// To the first word of the line, and from there to its very start.
    Home,
    LineStart,
    LineEnd,
    TextStart,
    TextEnd,
}

impl Motion {
    pub const fn is_vertical(self) -> bool {
        matches!(self, Self::Up(_) | Self::Down(_))
    }

    pub const fn is_by_pages(self) -> bool {
        matches!(self, Self::Up(2..) | Self::Down(2..))
    }

    /// `column` is the one to aim for in another row.
    pub fn destination(self, text: &Text, rows: &Rows, cursor: usize, column: usize) -> usize {
        let string = text.as_str();
        let line = text.line_around(cursor);
        let row = rows.index_of(cursor);
        let last_row = rows.all().len() - 1;
        let in_row = |index: usize| rows.all()[index].offset_near(string, column as f32);
        match self {
            Self::Left => previous_stop(string, cursor),
            Self::Right => next_stop(string, cursor),
            Self::WordLeft => previous_word(string, cursor),
            Self::WordRight => next_word(string, cursor),
            Self::Up(_) if row == 0 => 0,
            Self::Up(count) => in_row(row.saturating_sub(count)),
            Self::Down(_) if row == last_row => string.len(),
            Self::Down(count) => in_row(last_row.min(row + count)),
            Self::Home => home(string, line, cursor),
            Self::LineStart => line.start,
            Self::LineEnd => line.end,
            Self::TextStart => 0,
            Self::TextEnd => string.len(),
        }
    }
}

fn home(text: &str, line: Place, cursor: usize) -> usize {
    let first_word = line.end - text[line.clone()].trim_start().len();
    if cursor == first_word {
        line.start
    } else {
        first_word
    }
}

/// A word, for the cursor, is a run of characters of one sort.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sort {
    Letter,
    Sign,
    Blank,
    LineEnd,
}

fn sort_of(character: char) -> Sort {
    match character {
        '\n' => Sort::LineEnd,
        '_' => Sort::Letter,
        _ if character.is_whitespace() => Sort::Blank,
        _ if character.is_ascii_punctuation() => Sort::Sign,
        _ => Sort::Letter,
    }
}

/// Where the run of `sort` that reaches up to `offset` starts.
fn start_of_run(text: &str, offset: usize, sort: Sort) -> usize {
    let before = text[..offset].trim_end_matches(|character| sort_of(character) == sort);
    before.len()
}

fn end_of_run(text: &str, offset: usize, sort: Sort) -> usize {
    let after = text[offset..].trim_start_matches(|character| sort_of(character) == sort);
    text.len() - after.len()
}

fn previous_word(text: &str, cursor: usize) -> usize {
    let end = start_of_run(text, cursor, Sort::Blank);
    match text[..end].chars().next_back().map(sort_of) {
        Some(Sort::LineEnd) if end == cursor => end - 1,
        Some(Sort::LineEnd) | None => end,
        Some(sort) => start_of_run(text, end, sort),
    }
}

fn next_word(text: &str, cursor: usize) -> usize {
    let start = end_of_run(text, cursor, Sort::Blank);
    match text[start..].chars().next().map(sort_of) {
        Some(Sort::LineEnd) if start == cursor => start + 1,
        Some(Sort::LineEnd) | None => start,
        Some(sort) => end_of_run(text, start, sort),
    }
}

/// What a double click at `offset` selects.
pub fn word_around(text: &str, offset: usize) -> Place {
    let before = text[..offset].chars().next_back().map(sort_of);
    let after = text[offset..].chars().next().map(sort_of);
    for sort in [Sort::Letter, Sort::Sign, Sort::Blank] {
        if before == Some(sort) || after == Some(sort) {
            return start_of_run(text, offset, sort)..end_of_run(text, offset, sort);
        }
    }
    offset..offset
}
