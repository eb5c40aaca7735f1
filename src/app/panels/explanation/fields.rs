//! An instruction's bits, cut into fields, each with its name and what it stands for.

use crate::app::drawing::{Drawing, Fill, Ink, Pen, Target, Text, shortened};
use crate::machine::BitField;
use eframe::egui::{Pos2, Rect, Vec2, pos2, vec2};

/// Enough for nearly any instruction, so that the fields keep their scale.
const LEAST_WIDTH: f32 = 520.0;
const HEIGHT: f32 = 27.0;
const PADDING: f32 = 4.0;
const SPACE: f32 = 3.0;
const GAP: f32 = 2.0;
const CAPTION_SIZE: f32 = 10.5;
/// A label can be of any length. The tooltip has all of it.
const LONGEST_MEANING: usize = 24;

/// The drawing has the proportions of `room`, so that the fields start at its left edge.
pub fn draw(fields: &[BitField], room: Vec2) -> Drawing {
    let mut drawing = Drawing::new("The instruction's bits");
    drawing.reserve(Rect::from_min_size(Pos2::ZERO, vec2(LEAST_WIDTH, HEIGHT)));
    let scale = room.y.max(1.0) / drawing.bounds().height();
    let whole_room = Drawing::size_to_fill(room / scale);
    drawing.reserve(Rect::from_min_size(Pos2::ZERO, whole_room));
    let mut left = 0.0;
    for field in fields {
        let rect = draw_field(&mut drawing, field, left);
        left = rect.right() + GAP;
    }
    drawing
}

/// The bits are on one line, and under them the name and the meaning. Gives the box.
fn draw_field(drawing: &mut Drawing, field: &BitField, left: f32) -> Rect {
    let is_used = !field.meaning.is_empty();
    let digits = format!("{:0width$b}", field.value, width = usize::from(field.width));
    let spoken = format!("{}: {digits} {}", field.name, field.meaning);

    let mut bits = Text::code(digits, Pos2::ZERO);
    let mut name = Text::prose(field.name, Pos2::ZERO).sized(CAPTION_SIZE);
    let brief = shortened(&field.meaning, LONGEST_MEANING);
    let mut meaning = Text::code(brief, Pos2::ZERO).sized(CAPTION_SIZE);
    let space = if is_used { SPACE } else { 0.0 };
    let caption_width = name.natural_width() + space + meaning.natural_width();
    let width = caption_width.max(bits.natural_width()) + 2.0 * PADDING;
    let rect = Rect::from_min_size(pos2(left, 0.0), vec2(width, HEIGHT));

    // The name ends where the meaning starts, so that a wrong guess at its width does no harm.
    let name_end = rect.center().x - caption_width / 2.0 + name.natural_width();
    bits.place = pos2(rect.center().x, 7.5);
    name.place = pos2(name_end, 20.0);
    meaning.place = pos2(name_end + space, 20.0);
    if is_used {
        drawing.block(rect, Fill::Tint(Ink::Control, 0.7), Pen::NONE);
        drawing.text(bits);
    } else {
        drawing.block(rect, Fill::Tint(Ink::Control, 0.3), Pen::NONE);
        drawing.text(bits.inked(Ink::Dim));
    }
    drawing.text(name.ending());
    drawing.text(meaning.starting().inked(Ink::Accent));
    drawing.spot(rect, spoken, Target::Nowhere);
    rect
}
