//! The rows that are in view, and where each of their characters is on the screen.

use super::text::{Cell, Editing, Place, Text, TextRow};
use super::view::View;
use crate::source::LineNumber;
use eframe::egui::{Pos2, Rangef, Rect};

pub struct Page<'a> {
    pub text: &'a Text,
    pub view: &'a View,
    pub rows: Vec<ShownRow<'a>>,
}

pub struct ShownRow<'a> {
    pub whole: &'a TextRow,
    index: usize,
    /// As wide as the window.
    pub band: Rect,
    /// Only those in view.
    pub cells: Vec<Cell>,
}

impl ShownRow<'_> {
    /// The bytes of its cells.
    pub fn visible(&self) -> Place {
        match (self.cells.first(), self.cells.last()) {
            (Some(first), Some(last)) => first.place.start..last.place.end,
            _ => self.whole.place.end..self.whole.place.end,
        }
    }
}

impl<'a> Page<'a> {
    pub fn new(editing: &'a Editing, view: &'a View) -> Self {
        let text = editing.text();
        let columns = view.visible_columns();
        let mut rows = Vec::new();
        for index in view.visible_rows() {
            let Some(whole) = editing.rows().all().get(index) else {
                break;
            };
            let cells = whole
                .cells_from(text.as_str(), columns.start)
                .take_while(|cell| cell.column <= columns.end)
                .collect();
            let top = view.corner(index, 0).y;
            let band = Rect::from_x_y_ranges(view.window.x_range(), top..=top + view.cell.y);
            rows.push(ShownRow {
                whole,
                index,
                band,
                cells,
            });
        }
        Self { text, view, rows }
    }

    pub fn visible_lines(&self) -> Vec<LineNumber> {
        let mut lines: Vec<LineNumber> = self.rows.iter().map(|row| row.whole.line).collect();
        lines.dedup();
        lines
    }

    /// Those rows of `line` that are in view, as wide as the window.
    pub fn line_rect(&self, line: LineNumber) -> Option<Rect> {
        let rows = self.rows.iter().filter(|row| row.whole.line == line);
        rows.map(|row| row.band).reduce(Rect::union)
    }

    pub fn x_of_column(&self, row: &ShownRow, column: usize) -> f32 {
        self.view.corner(row.index, column).x
    }

    /// An offset that is out of view counts as the nearer end of what is in view.
    fn x_of(&self, row: &ShownRow, offset: usize) -> f32 {
        let before = row.cells.partition_point(|cell| cell.place.start < offset);
        let column = match (row.cells.get(before), row.cells.last()) {
            (Some(cell), _) => cell.column,
            (None, Some(last)) => last.end_column(),
            (None, None) => row.whole.indent,
        };
        self.x_of_column(row, column)
    }

    /// The part of `place` that is in `row`. A line end is a column wide, and so is an empty place.
    pub fn rect_in(&self, row: &ShownRow, place: &Place) -> Option<Rect> {
        let whole = &row.whole.place;
        let row_end = whole.end + usize::from(row.whole.ends_line);
        let place_end = place.end.max(place.start + 1);
        if place.start >= row_end || place_end <= whole.start {
            return None;
        }
        let left = self.x_of(row, place.start);
        let mut right = self.x_of(row, place_end);
        if row.whole.ends_line && place_end > whole.end {
            right += self.view.cell.x;
        }
        let across = Rangef::new(left, right);
        Some(Rect::from_x_y_ranges(across, row.band.y_range()))
    }

    /// One for each row in view that has some of `place`.
    pub fn rects(&self, place: Place) -> impl Iterator<Item = Rect> {
        let rows = self.rows.iter();
        rows.filter_map(move |row| self.rect_in(row, &place))
    }

    /// Of the character or the line end that is right under `position`.
    pub fn offset_under(&self, position: Pos2) -> Option<usize> {
        let row = self.rows.iter().find(|row| row.band.contains(position))?;
        let column = ((position.x - self.x_of_column(row, 0)) / self.view.cell.x) as usize;
        for cell in &row.cells {
            if (cell.column..cell.end_column()).contains(&column) {
                return Some(cell.place.start);
            }
        }
        let is_just_after = row.cells.last()?.end_column() == column;
        is_just_after.then_some(row.whole.place.end)
    }
}
