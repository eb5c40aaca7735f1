//! Where the lines and words of the text are on the screen.

use crate::source::{LineIndex, LineNumber};
use eframe::egui::style::ScrollAnimation;
use eframe::egui::text::CharIndex;
use eframe::egui::text_edit::TextEditOutput;
use eframe::egui::{Align, Galley, Pos2, Rect, Ui, vec2};
use std::ops::{Range, RangeInclusive};

/// Even a span with no characters is marked this wide, in points.
const NARROWEST_SPAN: f32 = 7.0;

pub struct Page<'a> {
    /// The text as egui has laid it out. Lines never wrap, so each is one of its rows.
    galley: &'a Galley,
    /// The top left corner of the whole text, which may be scrolled far out of the window.
    origin: Pos2,
    /// The part of the screen that shows the text.
    pub window: Rect,
    text: &'a str,
    lines: LineIndex,
}

impl<'a> Page<'a> {
    pub fn new(output: &'a TextEditOutput, window: Rect, text: &'a str) -> Self {
        Self {
            galley: &output.galley,
            origin: output.galley_pos,
            window,
            text,
            lines: LineIndex::new(text),
        }
    }

    pub fn visible_lines(&self) -> RangeInclusive<LineNumber> {
        let rows = &self.galley.rows;
        let top = self.window.top() - self.origin.y;
        let bottom = self.window.bottom() - self.origin.y;
        let rows_above = rows.partition_point(|row| row.max_y() < top);
        let last = rows.partition_point(|row| row.min_y() < bottom);
        rows_above as LineNumber + 1..=last as LineNumber
    }

    /// As wide as the window.
    pub fn line_rect(&self, line: LineNumber) -> Option<Rect> {
        let index = line.checked_sub(1)?;
        let row = self.galley.rows.get(index as usize)?;
        let placed = row.rect().translate(self.origin.to_vec2());
        let across = self.window.x_range();
        Some(Rect::from_x_y_ranges(across, placed.y_range()))
    }

    /// The part of `span` that is on its first line. `None` if that is out of view.
    pub fn span_rect(&self, span: Range<usize>) -> Option<Rect> {
        let line = self.lines.line_of(span.start);
        let band = self.line_rect(line)?;
        if !band.intersects(self.window) {
            return None;
        }
        let left = self.x_of(line, span.start)?;
        let right = self.x_of(line, span.end)?.max(left + NARROWEST_SPAN);
        Some(Rect::from_x_y_ranges(left..=right, band.y_range()))
    }

    /// An offset beyond the line counts as its end.
    fn x_of(&self, line: LineNumber, offset: usize) -> Option<f32> {
        let whole = self.lines.span_of(line);
        let before = self.text.get(whole.start..offset.min(whole.end))?;
        let row = self.galley.rows.get(line as usize - 1)?;
        Some(self.origin.x + row.x_offset(CharIndex(before.chars().count())))
    }

    /// Scrolls to `line`, unless it and its neighbours are in view.
    pub fn reveal(&self, ui: &Ui, line: LineNumber) {
        let Some(band) = self.line_rect(line) else {
            return;
        };
        let with_neighbours = band.expand2(vec2(0.0, band.height()));
        if !self.window.contains_rect(with_neighbours) {
            ui.scroll_to_rect_animation(band, Some(Align::Center), ScrollAnimation::none());
            ui.request_repaint();
        }
    }
}
