//! How many columns a character takes.
//!
//! The text stands on a grid, as in a terminal. So where a character is can be counted, and no font
//! has to be asked about the lines that are out of view.

use super::change::Place;
use std::iter;

pub const TAB_WIDTH: usize = 4;

/// A character with the marks that sit on it. The cursor never stops inside.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cell {
    pub place: Place,
    pub column: usize,
    pub width: usize,
}

impl Cell {
    pub const fn end_column(&self) -> usize {
        self.column + self.width
    }
}

/// The cells of `place`, which is within a line, if the first is in `column`.
pub fn cells(text: &str, place: Place, mut column: usize) -> impl Iterator<Item = Cell> {
    let text = &text[..place.end];
    let mut start = place.start;
    iter::from_fn(move || {
        let width = match text[start..].chars().next()? {
            '\t' => TAB_WIDTH - column % TAB_WIDTH,
            character if is_wide(character) => 2,
            _ => 1,
        };
        let cell = Cell {
            place: start..next_stop(text, start),
            column,
            width,
        };
        start = cell.place.end;
        column = cell.end_column();
        Some(cell)
    })
}

/// Whether each of its bytes takes one column.
pub fn is_plain(part: &str) -> bool {
    part.is_ascii() && !part.contains('\t')
}

/// The column that follows `part` of a line, if that starts in `column`.
pub fn column_after(part: &str, column: usize) -> usize {
    if is_plain(part) {
        return column + part.len();
    }
    let last = cells(part, 0..part.len(), column).last();
    last.map_or(column, |cell| cell.end_column())
}

/// Where the cursor is after one step to the right.
pub fn next_stop(text: &str, offset: usize) -> usize {
    let mut characters = text[offset..].chars();
    let rest = match characters.next() {
        None | Some('\n') => characters.as_str(),
        Some(_) => characters.as_str().trim_start_matches(is_mark),
    };
    text.len() - rest.len()
}

pub fn previous_stop(text: &str, offset: usize) -> usize {
    let unmarked = text[..offset].trim_end_matches(is_mark);
    let are_marks_alone = unmarked.len() < offset && unmarked.ends_with('\n');
    if are_marks_alone {
        return unmarked.len();
    }
    text.floor_char_boundary(unmarked.len().saturating_sub(1))
}

/// Accents and the like, which are drawn on the character before them.
const fn is_mark(character: char) -> bool {
    matches!(
        character,
        '\u{300}'..='\u{36F}'
            | '\u{1AB0}'..='\u{1AFF}'
            | '\u{1DC0}'..='\u{1DFF}'
            | '\u{20D0}'..='\u{20FF}'
            | '\u{3099}'..='\u{309A}'
            | '\u{FE00}'..='\u{FE0F}'
            | '\u{FE20}'..='\u{FE2F}'
    )
}

/// The blocks of Chinese, Japanese and Korean, their full-width forms, and emoji.
const fn is_wide(character: char) -> bool {
    matches!(
        character,
        '\u{1100}'..='\u{115F}'
            | '\u{2E80}'..='\u{A4CF}'
            | '\u{AC00}'..='\u{D7A3}'
            | '\u{F900}'..='\u{FAFF}'
            | '\u{FE30}'..='\u{FE6F}'
            | '\u{FF01}'..='\u{FF60}'
            | '\u{FFE0}'..='\u{FFE6}'
            | '\u{1F300}'..='\u{1FAFF}'
            | '\u{20000}'..='\u{3FFFD}'
    )
}
