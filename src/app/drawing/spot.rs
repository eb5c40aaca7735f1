//! The parts of a picture that say something, and where a click on each goes.

use crate::debug::{Moment, Value};
use crate::machine::Address;
use crate::source::LineNumber;
use eframe::egui::Rect;

#[derive(Clone, Debug, PartialEq)]
pub struct Spot {
    pub rect: Rect,
    /// What it shows, in full: for its tooltip, and for a screen reader.
    pub words: String,
    pub target: Target,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Target {
    /// It is only there to be read.
    Nowhere,
    Line(LineNumber),
    Instruction(Address),
    /// In the memory panel.
    Cell(Address),
    Moment(Moment),
    /// Selects a call, counting from the innermost.
    Frame(usize),
    /// Offers to change the value of this name, or to ask who wrote it.
    Value(String, Value),
    /// Opens a part of the picture itself, which its panel knows by this number.
    Part(usize),
}

impl Target {
    /// The last line of a tooltip.
    pub const fn invitation(&self) -> Option<&'static str> {
        match self {
            Self::Nowhere => None,
            Self::Line(_) => Some("Click to see its line."),
            Self::Instruction(_) => Some("Click to see its code."),
            Self::Cell(_) => Some("Click to see it in memory."),
            Self::Moment(_) => Some("Click to go to that moment."),
            Self::Frame(_) => Some("Click to see this call's line and variables."),
            Self::Value(..) => Some("Click to change it, or to ask who wrote it."),
            Self::Part(_) => Some("Click to see more of it."),
        }
    }
}
