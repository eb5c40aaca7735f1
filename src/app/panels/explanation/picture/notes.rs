//! The lines of text in the units.

use super::geometry::{backing, position, value_text};
use super::lighting::{Glow, Lighting};
use super::summary::note_in_words;
use crate::app::drawing::{Drawing, Fill, Ink, Pen, Target};
use crate::machine::data_path::{Link, Shape, Tone};

/// The sign of what an ALU does, if that is a single character.
const SIGN_SIZE: f32 = 19.0;

pub fn draw(drawing: &mut Drawing, lighting: &Lighting, target_of: &dyn Fn(Link) -> Target) {
    for &(note, glow) in &lighting.notes {
        let slot = note.slot;
        let mut text = value_text(&note.text, position(slot.centre), slot.room.into());
        if slot.unit.shape == Shape::Alu && note.text.chars().count() == 1 {
            text = text.sized(SIGN_SIZE);
        }
        let rect = backing(text.place, text.rect().width());
        match (note.tone, glow) {
            (Tone::Refusal, _) => text = text.inked(Ink::Danger),
            (_, Glow::Idle | Glow::Faint) => text = text.inked(Ink::Dim),
            (Tone::Change, Glow::Bright) => {
                drawing.block(rect, Fill::Solid(Ink::Changed), Pen::NONE);
                text = text.inked(Ink::Paper);
            }
            (Tone::Plain, Glow::Bright) => {}
        }
        drawing.text(text);
        let target = note.link.map_or(Target::Nowhere, target_of);
        drawing.spot(rect, note_in_words(note), target);
    }
}
