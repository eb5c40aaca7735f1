//! Long lists of one-line rows, of which only the visible ones are laid out.

use super::palette::Palette;
use eframe::egui::style::ScrollAnimation;
use eframe::egui::{
    Align, Align2, Color32, FontId, Painter, Rect, Response, Role, ScrollArea, Sense, Stroke,
    StrokeKind, TextStyle, Ui, WidgetInfo, pos2, vec2,
};

const ROUNDING: f32 = 2.0;

/// A row that is measured in columns of the monospace font.
pub struct Row {
    pub index: usize,
    pub rect: Rect,
    pub painter: Painter,
    font: FontId,
    column_width: f32,
}

impl Row {
    pub fn new(ui: &Ui, index: usize, rect: Rect) -> Self {
        let font = TextStyle::Monospace.resolve(ui.style());
        let column_width = ui.fonts_mut(|fonts| fonts.glyph_width(&font, '0'));
        Self {
            index,
            rect,
            painter: ui.painter().clone(),
            font,
            column_width,
        }
    }

    /// How many columns a row would have in `rect`.
    pub fn columns_in(ui: &Ui, rect: Rect) -> usize {
        Self::new(ui, 0, rect).columns()
    }

    pub fn columns(&self) -> usize {
        (self.rect.width() / self.column_width) as usize
    }

    /// The place of `width` columns, from `column` on.
    pub fn cell(&self, column: usize, width: usize) -> Rect {
        let left = self.rect.left() + column as f32 * self.column_width;
        let size = vec2(width as f32 * self.column_width, self.rect.height());
        Rect::from_min_size(pos2(left, self.rect.top()), size)
    }

    pub fn text(&self, column: usize, text: &str, colour: Color32) {
        let start = self.cell(column, 0).left_center();
        let font = self.font.clone();
        self.painter
            .text(start, Align2::LEFT_CENTER, text, font, colour);
    }

    /// As [`Self::text`], cut short to fit `width` columns.
    pub fn text_within(&self, column: usize, width: usize, text: &str, colour: Color32) {
        if text.chars().count() <= width {
            self.text(column, text, colour);
            return;
        }
        let mut shortened: String = text.chars().take(width.saturating_sub(1)).collect();
        shortened.push('…');
        self.text(column, &shortened, colour);
    }

    pub fn fill(&self, colour: Color32) {
        self.painter.rect_filled(self.rect, ROUNDING, colour);
    }

    /// A thin bar at the left. Those of neighbouring rows join, which shows them to be a group.
    pub fn edge(&self, colour: Color32) {
        let bar = self.rect.with_max_x(self.rect.left() + 2.0);
        self.painter.rect_filled(bar, 0.0, colour);
    }

    /// Makes part of the row a button for the pointer, the keyboard and screen readers.
    pub fn button(&self, ui: &Ui, rect: Rect, name: impl Fn() -> String) -> Response {
        let offset = rect.left() - self.rect.left();
        let column = (offset / self.column_width).round() as i32;
        let id = ui.scope_id().with((self.index, column));
        let response = ui.interact(rect, id, Sense::click());
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, name()));

        let palette = Palette::of(ui);
        if response.has_focus() {
            self.outline(rect, palette.accent);
        } else if response.hovered() {
            self.outline(rect, palette.line);
        }
        if response.gained_focus() {
            response.scroll_to_me(None);
        }
        response
    }

    pub fn outline(&self, rect: Rect, colour: Color32) {
        let stroke = Stroke::new(1.0, colour);
        self.painter
            .rect_stroke(rect, ROUNDING, stroke, StrokeKind::Inside);
    }
}

pub fn row_height(ui: &Ui) -> f32 {
    (ui.text_style_height(&TextStyle::Monospace) + 3.0).round()
}

/// Shows `count` rows, scrolling to the one to `reveal` unless it is well in view.
pub fn rows(ui: &mut Ui, count: usize, reveal: Option<usize>, show: impl FnMut(&mut Ui, &Row)) {
    rows_of_height(ui, row_height(ui), count, reveal, show);
}

pub fn rows_of_height(
    ui: &mut Ui,
    height: f32,
    count: usize,
    reveal: Option<usize>,
    mut show: impl FnMut(&mut Ui, &Row),
) {
    let area = ScrollArea::vertical().auto_shrink(false);
    area.show_viewport(ui, |ui, viewport| {
        let top_row = Rect::from_min_size(ui.max_rect().min, vec2(ui.available_width(), height));
        let rect_of = |index: usize| top_row.translate(vec2(0.0, index as f32 * height));
        ui.set_height(count as f32 * height);

        let first_visible = (viewport.top() / height) as usize;
        let end_of_visible = count.min((viewport.bottom() / height).ceil() as usize);
        if let Some(index) = reveal {
            let is_well_in_view = index > first_visible && index + 2 < end_of_visible;
            if !is_well_in_view {
                let at_once = ScrollAnimation::none();
                ui.scroll_to_rect_animation(rect_of(index), Some(Align::Center), at_once);
                ui.request_repaint();
            }
        }

        // One more at each end lets the arrow keys move the focus out of view, which scrolls.
        let first = first_visible.saturating_sub(1);
        let end = count.min(end_of_visible + 1);
        for index in first..end {
            let row = Row::new(ui, index, rect_of(index));
            show(ui, &row);
        }
    });
}
