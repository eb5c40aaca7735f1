//! Small widgets.

use crate::media::Picture;
use eframe::egui::text::{CCursor, CCursorRange};
use eframe::egui::{
    Color32, Id, Key, Mesh, Painter, Rect, Response, RichText, TextEdit, TextStyle, Ui, Vec2, vec2,
};
use eframe::emath::GuiRounding;
use std::ops::Range;

pub fn mono(text: impl Into<String>) -> RichText {
    RichText::new(text).monospace()
}

pub fn row_height(ui: &Ui) -> f32 {
    (ui.text_style_height(&TextStyle::Monospace) + 3.0).round()
}

/// What an empty panel says about itself.
pub fn hint(ui: &mut Ui, text: &str) {
    ui.add(eframe::egui::Label::new(RichText::new(text).weak()).wrap());
}

/// Such as "1,234,567".
pub fn grouped(number: u64) -> String {
    let digits = number.to_string();
    let groups: Vec<_> = digits
        .as_bytes()
        .rchunks(3)
        .rev()
        .map(String::from_utf8_lossy)
        .collect();
    groups.join(",")
}

pub fn line_field(ui: &mut Ui, text: &mut String, name: &str, hint: &str, width: f32) -> Response {
    let field = TextEdit::singleline(text)
        .font(TextStyle::Monospace)
        .hint_text(hint)
        .desired_width(width);
    ui.add(field).accessible_name(name)
}

/// Selects these bytes of `text` in the field that shows it. An empty range places the cursor.
pub fn select_text(ui: &Ui, field: Id, text: &str, bytes: Range<usize>) {
    let [start, end] = [bytes.start, bytes.end].map(|at| CCursor::new(text[..at].chars().count()));
    let mut state = TextEdit::load_state(ui, field).unwrap_or_default();
    state
        .cursor
        .set_char_range(Some(CCursorRange::two(start, end)));
    state.store(ui, field);
}

pub trait Enter {
    /// Whether Enter was pressed in this field, which keeps the focus.
    fn entered(&self) -> bool;
}

impl Enter for Response {
    fn entered(&self) -> bool {
        let entered = self.lost_focus() && self.ctx.input(|input| input.key_pressed(Key::Enter));
        if entered {
            self.request_focus();
        }
        entered
    }
}

/// The largest size within `room` at which each pixel of `picture` is a whole number of the display's.
pub fn whole_pixels(ui: &Ui, picture: &Picture, room: Vec2) -> Vec2 {
    let size = vec2(picture.width as f32, picture.height as f32);
    size * (room * ui.pixels_per_point() / size)
        .min_elem()
        .floor()
        .max(1.0)
        / ui.pixels_per_point()
}

/// Flat rectangles are crisp at any size, and cheaper than a texture where there is no graphics card.
pub fn paint_picture(painter: &Painter, rect: Rect, picture: &Picture) {
    let origin = rect.min.round_to_pixels(painter.pixels_per_point());
    let pixel = rect.width() / picture.width as f32;
    let mut mesh = Mesh::default();
    for (y, row) in picture.pixels.chunks(picture.width as usize).enumerate() {
        let mut x = 0;
        for run in row.chunk_by(PartialEq::eq) {
            let corner = origin + vec2(x as f32, y as f32) * pixel;
            let [red, green, blue] = run[0];
            mesh.add_colored_rect(
                Rect::from_min_size(corner, vec2(run.len() as f32, 1.0) * pixel),
                Color32::from_rgb(red, green, blue),
            );
            x += run.len();
        }
    }
    painter.add(mesh);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_are_grouped_in_threes() {
        assert_eq!(
            [0, 999, 1000, 1_234_567].map(grouped),
            ["0", "999", "1,000", "1,234,567"]
        );
    }
}
