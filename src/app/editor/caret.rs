//! The cursor, and what an input method is composing there.

use super::field::Field;
use crate::app::look::Palette;
use eframe::egui::{Rect, Shape, Stroke, TextStyle, Ui, vec2};

pub fn caret(ui: &Ui, field: &Field) -> Vec<Shape> {
    let palette = Palette::of(ui);
    let editing = &field.editing;
    let mut rect = field.view.cursor_rect(editing, editing.cursor());
    let mut shapes = Vec::new();
    if !field.composition.is_empty() {
        let font = TextStyle::Monospace.resolve(ui.style());
        let letters = field.composition.clone();
        let galley = ui.painter().layout_no_wrap(letters, font, palette.text);
        rect = Rect::from_min_size(rect.min, vec2(galley.size().x, rect.height()));
        let corner = rect.left_center() - vec2(0.0, galley.size().y / 2.0);
        let underline = Stroke::new(1.0, palette.text);
        shapes.push(Shape::rect_filled(rect, 0.0, palette.control));
        shapes.push(Shape::galley(corner, galley, palette.text));
        shapes.push(Shape::hline(rect.x_range(), rect.bottom(), underline));
    }
    let stroke = ui.visuals().text_cursor.stroke;
    shapes.push(Shape::vline(rect.right(), rect.y_range(), stroke));
    shapes
}
