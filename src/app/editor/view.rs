//! Which part of the text is in view, and how that follows the cursor.

use super::text::{Editing, Wrapping};
use eframe::egui::{Pos2, Rect, TextStyle, Ui, Vec2, vec2};
use std::ops::Range;

/// A row's height, in font sizes.
const LINE_SPACING: f32 = 1.36;
/// Room for the cursor to the left of the first column, in points.
const PADDING: f32 = 1.0;
/// Room for the cursor and the scroll bar to the right of a row.
const SPARE_COLUMNS: usize = 2;
const FEWEST_COLUMNS: usize = 8;

pub struct View {
    /// The part of the screen that shows the text.
    pub window: Rect,
    /// The width of a column, and the height of a row.
    pub cell: Vec2,
    /// How far the text is scrolled, in points.
    pub scroll: Vec2,
}

impl Default for View {
    fn default() -> Self {
        Self {
            window: Rect::ZERO,
            cell: Vec2::splat(1.0),
            scroll: Vec2::ZERO,
        }
    }
}

impl View {
    /// Takes its place for this repaint. If the lines wrap anew, the top of the view stays.
    pub fn fit(&mut self, ui: &Ui, window: Rect, editing: &mut Editing, wraps_lines: bool) {
        let font = TextStyle::Monospace.resolve(ui.style());
        let column_width = ui.fonts_mut(|fonts| fonts.glyph_width(&font, '0'));
        self.cell = vec2(column_width, (font.size * LINE_SPACING).round());
        let cursor = self.cursor_rect(editing, editing.cursor());
        let showed_cursor = self.window.contains(cursor.center());
        let has_shrunk = window.height() < self.window.height();
        self.window = window;
        if showed_cursor && has_shrunk {
            // Or the list of problems would come up over the line that is being typed.
            self.follow_cursor(editing);
        }

        let columns = (window.width() / column_width) as usize;
        let wrapping = if wraps_lines {
            Wrapping::At(columns.saturating_sub(SPARE_COLUMNS).max(FEWEST_COLUMNS))
        } else {
            Wrapping::Off
        };
        if wrapping != editing.wrapping() {
            let rows = editing.rows().all();
            let top = self.visible_rows().start.min(rows.len() - 1);
            let top_offset = rows[top].place.start;
            editing.set_wrapping(wrapping);
            let new_top = editing.rows().index_of(top_offset);
            self.scroll = vec2(0.0, new_top as f32 * self.cell.y);
        }
    }

    /// Of the whole text.
    pub fn size(&self, editing: &Editing) -> Vec2 {
        let columns = match editing.wrapping() {
            Wrapping::Off => editing.rows().width() + SPARE_COLUMNS,
            Wrapping::At(_) => 0,
        };
        // One more, so that the scroll bar does not hide the last.
        let rows = editing.rows().all().len() + 1;
        vec2(columns as f32, rows as f32) * self.cell
    }

    pub fn keep_within_text(&mut self, editing: &Editing) {
        let farthest = self.size(editing) - self.window.size();
        self.scroll = self.scroll.min(farthest).max(Vec2::ZERO);
    }

    /// How many rows Page Up and Page Down go.
    pub fn page_length(&self) -> usize {
        let rows = (self.window.height() / self.cell.y) as usize;
        rows.saturating_sub(1).max(1)
    }

    /// The text may have fewer.
    pub fn visible_rows(&self) -> Range<usize> {
        let bottom = self.scroll.y + self.window.height();
        (self.scroll.y / self.cell.y) as usize..(bottom / self.cell.y).ceil() as usize
    }

    pub fn visible_columns(&self) -> Range<usize> {
        let right = self.scroll.x + self.window.width();
        (self.scroll.x / self.cell.x) as usize..(right / self.cell.x).ceil() as usize
    }

    /// The top left corner of a cell, on the screen.
    pub fn corner(&self, row: usize, column: usize) -> Pos2 {
        let in_text = vec2(column as f32, row as f32) * self.cell;
        self.window.min + vec2(PADDING, 0.0) + (in_text - self.scroll)
    }

    /// A cursor at `offset`, as a rectangle with no width.
    pub fn cursor_rect(&self, editing: &Editing, offset: usize) -> Rect {
        let row = editing.rows().index_of(offset);
        let column = editing.rows().column_of(editing.text().as_str(), offset);
        Rect::from_min_size(self.corner(row, column), vec2(0.0, self.cell.y))
    }

    /// The place for the cursor that is nearest to `position`.
    pub fn offset_near(&self, editing: &Editing, position: Pos2) -> usize {
        let text = editing.text().as_str();
        let in_cells = (position - self.corner(0, 0)) / self.cell;
        match editing.rows().all().get(in_cells.y as usize) {
            Some(row) => row.offset_near(text, in_cells.x),
            None => text.len(),
        }
    }

    /// Scrolls as little as brings the cursor into view.
    pub fn follow_cursor(&mut self, editing: &Editing) {
        let room = vec2(self.cell.x * SPARE_COLUMNS as f32, self.cell.y / 2.0);
        let wanted = self.cursor_rect(editing, editing.cursor()).expand2(room);
        self.scroll += (wanted.max - self.window.max).max(Vec2::ZERO);
        self.scroll -= (self.window.min - wanted.min).max(Vec2::ZERO);
        self.keep_within_text(editing);
    }

    /// Scrolls the row of `offset` to the middle, unless it and its neighbours are in view.
    pub fn reveal(&mut self, editing: &Editing, offset: usize) {
        let cursor = self.cursor_rect(editing, offset);
        let well_in_view = self.window.y_range().shrink(self.cell.y);
        if !well_in_view.contains(cursor.top()) || !well_in_view.contains(cursor.bottom()) {
            self.scroll.y += (cursor.center().y - self.window.center().y).round();
            self.keep_within_text(editing);
        }
    }
}
