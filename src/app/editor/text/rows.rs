//! Cuts lines into the rows that the screen shows. A line that is not wrapped is one row.

use super::change::Place;
use super::columns::{Cell, cells, column_after, is_plain, previous_stop};
use super::content::Text;
use crate::source::LineNumber;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Wrapping {
    #[default]
    Off,
    /// After this many columns.
    At(usize),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TextRow {
    pub line: LineNumber,
    pub place: Place,
    /// The column that it starts in. The later rows of a line stand under its first word.
    pub indent: usize,
    pub ends_line: bool,
}

impl TextRow {
    pub fn cells(&self, text: &str) -> impl Iterator<Item = Cell> {
        cells(text, self.place.clone(), self.indent)
    }

    /// Its cells that reach `column`, or come later.
    pub fn cells_from(&self, text: &str, column: usize) -> impl Iterator<Item = Cell> {
        // In plain text a byte is a column, so the start of a long row can be jumped.
        let distance = column.saturating_sub(self.indent);
        let before = text[self.place.clone()].get(..distance);
        let jump = match before {
            Some(before) if is_plain(before) => distance.saturating_sub(1),
            _ => 0,
        };
        let rest = cells(
            text,
            self.place.start + jump..self.place.end,
            self.indent + jump,
        );
        rest.skip_while(move |cell| cell.end_column() < column)
    }

    /// `offset` is in this row.
    pub fn column_of(&self, text: &str, offset: usize) -> usize {
        column_after(&text[self.place.start..offset], self.indent)
    }

    /// The place for the cursor in this row that is nearest to `column`.
    pub fn offset_near(&self, text: &str, column: f32) -> usize {
        for cell in self.cells(text) {
            let middle = cell.column as f32 + cell.width as f32 / 2.0;
            if column < middle {
                return cell.place.start;
            }
        }
        if self.ends_line {
            self.place.end
        } else {
            // Its very end is the start of the next row.
            previous_stop(text, self.place.end)
        }
    }
}

pub struct Rows {
    /// At least one.
    rows: Vec<TextRow>,
    /// The columns that the longest takes.
    width: usize,
}

impl Default for Rows {
    fn default() -> Self {
        Self::new(&Text::default(), Wrapping::Off)
    }
}

impl Rows {
    pub fn new(text: &Text, wrapping: Wrapping) -> Self {
        let mut rows = Vec::new();
        let mut width = 0;
        for line in 1..=text.lines().line_count() {
            let whole = TextRow {
                line,
                place: text.lines().span_of(line).range(),
                indent: 0,
                ends_line: true,
            };
            let columns = whole.column_of(text.as_str(), whole.place.end);
            match wrapping {
                Wrapping::At(limit) if columns > limit => {
                    wrap(text.as_str(), whole, limit, &mut rows);
                }
                _ => {
                    rows.push(whole);
                    width = width.max(columns);
                }
            }
        }
        Self { rows, width }
    }

    pub fn all(&self) -> &[TextRow] {
        &self.rows
    }

    /// The columns of the longest line that is not wrapped.
    pub const fn width(&self) -> usize {
        self.width
    }

    /// Of the row that shows a cursor at `offset`.
    pub fn index_of(&self, offset: usize) -> usize {
        let started = self.rows.partition_point(|row| row.place.start <= offset);
        started - 1
    }

    pub fn column_of(&self, text: &str, offset: usize) -> usize {
        self.rows[self.index_of(offset)].column_of(text, offset)
    }
}

/// Adds the rows of one line to `rows`.
fn wrap(text: &str, mut rest: TextRow, limit: usize, rows: &mut Vec<TextRow>) {
    let line = &text[rest.place.clone()];
    let blanks = &line[..line.len() - line.trim_start().len()];
    let indent = column_after(blanks, 0).min(limit / 2);
    while let Some(cut) = cut_of(text, &rest, limit) {
        rows.push(TextRow {
            place: rest.place.start..cut,
            ends_line: false,
            ..rest
        });
        rest.place.start = cut;
        rest.indent = indent;
    }
    rows.push(rest);
}

/// Where a row that is too long ends: after a blank if it can. It always keeps its first cell.
fn cut_of(text: &str, row: &TextRow, limit: usize) -> Option<usize> {
    let mut after_blank = None;
    let mut has_word = false;
    for cell in row.cells(text) {
        if cell.end_column() > limit && cell.place.start > row.place.start {
            return after_blank.or(Some(cell.place.start));
        }
        let is_blank = text.as_bytes()[cell.place.start].is_ascii_whitespace();
        if !is_blank {
            has_word = true;
        } else if has_word {
            after_blank = Some(cell.place.end);
        }
    }
    None
}
