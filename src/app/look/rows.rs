//! Long lists of one-line rows, of which only the visible ones are laid out.

use super::{Palette, row_height};
use eframe::egui::style::ScrollAnimation;
use eframe::egui::text::{LayoutJob, TextWrapping};
use eframe::egui::{
    Align, Align2, Color32, Painter, Rect, Response, Role, ScrollArea, Sense, StrokeKind, TextStyle,
};
use eframe::egui::{FontId, Ui, WidgetInfo, pos2, vec2};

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

    pub fn columns(&self) -> usize {
        (self.rect.width() / self.column_width) as usize
    }

    pub fn cell(&self, column: usize, width: usize) -> Rect {
        let left = self.rect.left() + column as f32 * self.column_width;
        Rect::from_min_size(
            pos2(left, self.rect.top()),
            vec2(width as f32 * self.column_width, self.rect.height()),
        )
    }

    pub fn text(&self, column: usize, text: &str, colour: Color32) {
        self.painter.text(
            self.cell(column, 0).left_center(),
            Align2::LEFT_CENTER,
            text,
            self.font.clone(),
            colour,
        );
    }

    /// As [`Self::text`], cut short to fit `width` columns.
    pub fn text_within(&self, column: usize, width: usize, text: &str, colour: Color32) {
        match text
            .char_indices()
            .nth(width.saturating_sub(1))
            .filter(|_| text.chars().count() > width)
        {
            Some((cut, _)) => self.text(column, &format!("{}…", &text[..cut]), colour),
            None => self.text(column, text, colour),
        }
    }

    /// From `column` to the end of the row. If that cuts it short, the whole is in a tooltip.
    pub fn remark(&self, ui: &Ui, column: usize, text: &str, colour: Color32) {
        let place = self.rect.with_min_x(self.cell(column, 0).left());
        let mut job = LayoutJob::simple_singleline(
            text.to_owned(),
            TextStyle::Small.resolve(ui.style()),
            colour,
        );
        job.wrap = TextWrapping::truncate_at_width(place.width().max(0.0));
        let galley = self.painter.layout_job(job);
        if galley.elided {
            ui.interact(
                place,
                ui.scope_id().with(("remark", self.index)),
                Sense::hover(),
            )
            .on_hover_text(text);
        }
        self.painter.galley(
            place.left_center() - vec2(0.0, galley.size().y / 2.0),
            galley,
            colour,
        );
    }

    pub fn fill(&self, colour: Color32) {
        self.painter.rect_filled(self.rect, 2.0, colour);
    }

    /// Makes part of the row a button for the pointer, the keyboard and screen readers.
    pub fn button(&self, ui: &Ui, rect: Rect, name: impl Fn() -> String) -> Response {
        let column = ((rect.left() - self.rect.left()) / self.column_width).round() as i32;
        let response = ui.interact(
            rect,
            ui.scope_id().with((self.index, column)),
            Sense::click(),
        );
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, name()));
        if response.hovered() || response.has_focus() {
            let palette = Palette::of(ui);
            let colour = if response.has_focus() {
                palette.accent
            } else {
                palette.line
            };
            self.painter
                .rect_stroke(rect, 2.0, (1.0, colour), StrokeKind::Inside);
        }
        if response.gained_focus() {
            response.scroll_to_me(None);
        }
        response
    }
}

/// Shows `count` rows, scrolling to the one to `reveal` unless it is well in view.
pub fn rows(ui: &mut Ui, count: usize, reveal: Option<usize>, mut show: impl FnMut(&mut Ui, &Row)) {
    let height = row_height(ui);
    ScrollArea::vertical()
        .auto_shrink(false)
        .show_viewport(ui, |ui, viewport| {
            let (origin, width) = (ui.max_rect().min, ui.available_width());
            let rect = |index: usize| {
                Rect::from_min_size(
                    origin + vec2(0.0, index as f32 * height),
                    vec2(width, height),
                )
            };
            ui.set_height(count as f32 * height);
            let visible = (viewport.top() / height) as usize
                ..count.min((viewport.bottom() / height).ceil() as usize);
            if let Some(index) =
                reveal.filter(|&index| index <= visible.start || index + 2 >= visible.end)
            {
                ui.scroll_to_rect_animation(
                    rect(index),
                    Some(Align::Center),
                    ScrollAnimation::none(),
                );
                ui.request_repaint();
            }
            // One more at each end lets the arrow keys move the focus out of view, which scrolls.
            for index in visible.start.saturating_sub(1)..count.min(visible.end + 1) {
                show(ui, &Row::new(ui, index, rect(index)));
            }
        });
}
