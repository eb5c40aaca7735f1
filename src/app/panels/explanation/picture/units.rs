//! The outline and the name of each unit.

use super::geometry::rect_of;
use super::lighting::{Glow, Lighting};
use crate::app::drawing::{Drawing, Fill, Ink, Pen, Text};
use crate::machine::data_path::{Shape, Unit};
use eframe::egui::{Pos2, Rect, pos2, vec2};

const NAME_SIZE: f32 = 12.0;
/// From a unit's top to the middle of its name.
const NAME_DROP: f32 = 9.5;
const NOTCH_DEPTH: f32 = 10.0;
const LETTER_SIZE: f32 = 8.5;

#[derive(Clone, Copy)]
struct Look {
    fill: Fill,
    edge: Pen,
    ink: Ink,
}

fn look_of(unit: Unit, lighting: &Lighting) -> Look {
    if lighting.is_refusing(unit) {
        Look {
            fill: Fill::Tint(Ink::Danger, 0.1),
            edge: Pen::bold(Ink::Danger),
            ink: Ink::Text,
        }
    } else if lighting.glow_of_unit(unit) == Glow::Bright {
        Look {
            fill: Fill::Tint(Ink::Current, 0.13),
            edge: Pen::new(Ink::Current, 1.7),
            ink: Ink::Text,
        }
    } else {
        Look {
            fill: Fill::Tint(Ink::Control, 0.35),
            edge: Pen::thin(Ink::Faint),
            ink: Ink::Dim,
        }
    }
}

pub fn draw(drawing: &mut Drawing, unit: Unit, lighting: &Lighting) {
    let rect = rect_of(unit);
    let Look { fill, edge, ink } = look_of(unit, lighting);
    let name = |words: &str, place: Pos2| Text::prose(words, place).sized(NAME_SIZE).inked(ink);
    match unit.shape {
        Shape::Box | Shape::Logic => {
            let rounding = if unit.shape == Shape::Logic {
                12.0
            } else {
                2.0
            };
            drawing.rounded_block(rect, rounding, fill, edge);
            let mut place = rect.center_top() + vec2(0.0, NAME_DROP);
            for line in unit.name.lines() {
                drawing.text(name(line, place).within(rect.width() - 4.0));
                place.y += NAME_SIZE + 1.0;
            }
        }
        Shape::Bus => {
            drawing.rounded_block(rect, rect.height() / 2.0, fill, edge);
            drawing.text(name(unit.name, rect.center()));
        }
        Shape::Alu => {
            drawing.polygon(notched_outline(rect, NOTCH_DEPTH), fill, edge);
            let place = rect.center() + vec2(2.0, -10.0);
            drawing.text(name(unit.name, place));
        }
        // With two inputs side by side it is a small ALU, and otherwise a ring.
        Shape::Adder(sign) if rect.height() > rect.width() => {
            drawing.polygon(notched_outline(rect, NOTCH_DEPTH / 2.0), fill, edge);
            drawing.text(Text::code(sign, rect.center() + vec2(2.0, 0.0)).inked(ink));
        }
        Shape::Adder(sign) => {
            drawing.rounded_block(rect, rect.height() / 2.0, fill, edge);
            drawing.text(Text::code(sign, rect.center()).inked(ink));
        }
        Shape::Multiplexer => {
            drawing.rounded_block(rect, rect.width() / 2.0, fill, edge);
            for (letter, drop) in [("M", -9.0), ("U", 0.0), ("X", 9.0)] {
                let place = rect.center() + vec2(0.0, drop);
                drawing.text(name(letter, place).sized(LETTER_SIZE));
            }
        }
        // A stack is drawn with its words.
        Shape::StackBefore | Shape::StackAfter => {}
    }
}

/// It starts in the notch, from where every corner can be seen.
fn notched_outline(rect: Rect, notch_depth: f32) -> Vec<Pos2> {
    let middle = rect.center().y;
    let half_notch = rect.height() * 0.1;
    let half_tip = rect.height() * 0.27;
    vec![
        pos2(rect.left() + notch_depth, middle),
        pos2(rect.left(), middle - half_notch),
        rect.left_top(),
        pos2(rect.right(), middle - half_tip),
        pos2(rect.right(), middle + half_tip),
        rect.left_bottom(),
        pos2(rect.left(), middle + half_notch),
    ]
}
