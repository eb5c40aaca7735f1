//! Draws any machine's data path, lit for one phase of an instruction or for the whole of it.
//!
//! Amber is what is at work, violet what changes and red what stops the instruction. Each has a
//! second sign: a wire at work is thick, a change has an arrow, and a refusal says so in words.

mod geometry;
mod lighting;
mod notes;
mod stack;
mod summary;
mod units;
mod wires;

pub use lighting::Lighting;

use crate::app::drawing::{Drawing, Target};
use crate::machine::data_path::{DataPath, Link};

/// `target_of` says where a click on a note goes.
pub fn draw(
    data_path: &DataPath,
    lighting: &Lighting,
    target_of: &dyn Fn(Link) -> Target,
) -> Drawing {
    let mut drawing = Drawing::new(summary::in_words(lighting));
    drawing.reserve(geometry::extent(data_path));
    for unit in data_path.units() {
        units::draw(&mut drawing, unit, lighting);
    }
    wires::draw(&mut drawing, data_path, lighting);
    stack::draw_both(&mut drawing, data_path, lighting);
    wires::draw_values(&mut drawing, lighting);
    notes::draw(&mut drawing, lighting, target_of);
    drawing
}
