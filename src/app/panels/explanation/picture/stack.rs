//! A stack machine's stack, before and after the instruction. A word is at the same height in both.

use super::geometry::{position, rect_of, value_text};
use super::lighting::{Glow, Lighting};
use super::summary::word_in_words;
use super::wires::pen_for;
use crate::app::drawing::{Drawing, Fill, Ink, Pen, Target, Text};
use crate::machine::data_path::{Column, DataPath, Move, Shape, StackWord, Unit, Wire};
use eframe::egui::{Rangef, Rect, pos2};

const WORD_WIDTH: f32 = 78.0;
const WORD_HEIGHT: f32 = 21.0;
/// From the words to the rail.
const REACH: f32 = 32.0;
/// From the top of the unit to the highest word.
const HEADROOM: f32 = 12.0;
const FLOOR_HEIGHT: f32 = 16.0;
const SMALL_SIZE: f32 = 10.0;

pub fn draw_both(drawing: &mut Drawing, data_path: &DataPath, lighting: &Lighting) {
    for unit in data_path.units() {
        let (side, column) = match unit.shape {
            Shape::StackBefore => (Side::Before, lighting.stack_before),
            Shape::StackAfter => (Side::After, lighting.stack_after),
            _ => continue,
        };
        let stack = Stack::new(unit, side);
        stack.draw_outline(drawing, column);
        stack.draw_rail(drawing, data_path.wires);
        if let Some(column) = column {
            let moved = stack.draw_words(drawing, column, lighting.deepest_stack);
            stack.draw_movement(drawing, &moved, column.movement, lighting);
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Before,
    After,
}

struct Stack {
    unit: Unit,
    side: Side,
    /// The room for the words.
    well: Rect,
    /// The upright wire by which words leave or arrive.
    rail_x: f32,
}

impl Stack {
    fn new(unit: Unit, side: Side) -> Self {
        let rect = rect_of(unit);
        let (rail_x, left) = match side {
            Side::Before => (rect.right(), rect.right() - REACH - WORD_WIDTH),
            Side::After => (rect.left(), rect.left() + REACH),
        };
        let top = rect.top() + HEADROOM;
        let bottom = top + Column::MOST_WORDS as f32 * WORD_HEIGHT;
        Self {
            unit,
            side,
            well: Rect::from_x_y_ranges(left..=left + WORD_WIDTH, top..=bottom),
            rail_x,
        }
    }

    fn floor(&self) -> Rect {
        let top = self.well.bottom();
        Rect::from_x_y_ranges(self.well.x_range(), top..=top + FLOOR_HEIGHT)
    }

    /// With no `column` it is only sketched, so that it is not taken for an empty stack.
    fn draw_outline(&self, drawing: &mut Drawing, column: Option<&Column>) {
        let well = self.well;
        let (pen, fill, ink) = match column {
            Some(_) => (Pen::thin(Ink::Dim), Fill::Solid(Ink::Control), Ink::Text),
            None => (Pen::thin(Ink::Faint).dashed(), Fill::PAPER, Ink::Dim),
        };
        drawing.line(vec![well.left_top(), well.left_bottom()], pen);
        drawing.line(vec![well.right_top(), well.right_bottom()], pen);
        drawing.tile(self.floor(), fill, pen);
        let place = pos2(well.center().x, self.floor().bottom() + 10.0);
        drawing.text(Text::prose(self.unit.name, place).sized(12.0).inked(ink));
    }

    /// How high `wire` meets the rail, if it does.
    fn meeting_with(&self, wire: &Wire) -> Option<f32> {
        let end = if wire.from == self.unit {
            wire.route.first()
        } else if wire.to == self.unit {
            wire.route.last()
        } else {
            None
        };
        end.map(|&point| position(point).y)
    }

    fn draw_rail(&self, drawing: &mut Drawing, wires: &[Wire]) {
        let meetings = wires.iter().filter_map(|wire| self.meeting_with(wire));
        self.draw_along_rail(drawing, meetings.collect(), Glow::Idle);
    }

    /// From the highest of `heights` to the lowest.
    fn draw_along_rail(&self, drawing: &mut Drawing, heights: Vec<f32>, glow: Glow) {
        let mut span = Rangef::NOTHING;
        for y in heights {
            span = Rangef::new(span.min.min(y), span.max.max(y));
        }
        if span.min < span.max {
            let pen = pen_for(glow);
            // A little longer, to fill the corners.
            let span = span.expand(pen.width / 2.0);
            let ends = vec![pos2(self.rail_x, span.min), pos2(self.rail_x, span.max)];
            drawing.line(ends, pen);
        }
    }

    /// Gives the heights of the words that move.
    fn draw_words(&self, drawing: &mut Drawing, column: &Column, deepest: usize) -> Vec<f32> {
        let mut hidden = deepest.saturating_sub(Column::MOST_WORDS);
        if hidden + column.moved.max(1) > column.depth {
            // The other stack is so much higher that, level with it, this one would hide its top.
            hidden = column.depth.saturating_sub(Column::MOST_WORDS);
        }
        let caption = match hidden {
            0 => column.floor.to_owned(),
            _ => format!("{hidden} more"),
        };
        drawing.text(Text::prose(caption, self.floor().center()).sized(SMALL_SIZE));

        let shown = column.depth - hidden;
        let mut moved = Vec::new();
        // From the bottom up, so that the bold edges at the top are painted last.
        for (index, word) in column.words.iter().take(shown).enumerate().rev() {
            let top = self.well.bottom() - (shown - index) as f32 * WORD_HEIGHT;
            let rect = Rect::from_x_y_ranges(self.well.x_range(), top..=top + WORD_HEIGHT);
            let movement = (index < column.moved).then_some(column.movement);
            self.draw_word(drawing, word, rect, movement);
            if movement.is_some() {
                moved.push(rect.center().y);
            }
        }
        if column.moved > shown {
            moved.push(self.floor().center().y);
        }
        moved
    }

    fn draw_word(
        &self,
        drawing: &mut Drawing,
        word: &StackWord,
        rect: Rect,
        movement: Option<Move>,
    ) {
        let mut value = value_text(&word.value, rect.center(), WORD_WIDTH - 6.0);
        if word.is_written || movement == Some(Move::Push) {
            drawing.tile(rect, Fill::Solid(Ink::Changed), Pen::thin(Ink::Paper));
            value = value.inked(Ink::Paper);
        } else if movement.is_some() {
            drawing.tile(rect, Fill::wash(Ink::Current), Pen::new(Ink::Current, 1.7));
        } else {
            drawing.tile(rect, Fill::Tint(Ink::Control, 0.5), Pen::thin(Ink::Faint));
        }
        drawing.text(value);
        if word.is_written && movement.is_none() {
            self.label_beside(drawing, "set", rect.center().y, Ink::Changed);
        }

        let address = word.address.to_string();
        let y = rect.center().y;
        let address = match self.side {
            Side::Before => Text::code(address, pos2(rect.left() - 3.0, y)).ending(),
            Side::After => Text::code(address, pos2(rect.right() + 3.0, y)).starting(),
        };
        drawing.text(address.sized(SMALL_SIZE).inked(Ink::Dim));
        let words = word_in_words(self.unit, word, movement);
        drawing.spot(rect, words, Target::Cell(word.address));
    }

    /// Between the words and the rail.
    fn label_beside(&self, drawing: &mut Drawing, label: &str, y: f32, ink: Ink) {
        let x = match self.side {
            Side::Before => self.rail_x - REACH / 2.0,
            Side::After => self.rail_x + REACH / 2.0 - 1.0,
        };
        drawing.text(Text::prose(label, pos2(x, y)).sized(SMALL_SIZE).inked(ink));
    }

    /// Joins the words at the heights `moved` to the wires that take or bring them.
    fn draw_movement(
        &self,
        drawing: &mut Drawing,
        moved: &[f32],
        movement: Move,
        lighting: &Lighting,
    ) {
        let signals = lighting.bright_signals();
        let mut heights: Vec<f32> = signals
            .filter_map(|signal| self.meeting_with(&signal.wire))
            .collect();
        let label = match movement {
            Move::Pop => "pop",
            Move::Copy => "copy",
            Move::Push => "push",
        };
        if heights.is_empty() {
            // The words are simply dropped.
            for &y in moved {
                self.label_beside(drawing, label, y, Ink::Text);
            }
            return;
        }
        for &y in moved {
            self.draw_stub(drawing, y);
            self.label_beside(drawing, label, y - 9.0, Ink::Text);
        }
        heights.extend(moved);
        if moved.is_empty() {
            // What arrives is no word, but room at the floor.
            let y = self.floor().center().y;
            self.draw_stub(drawing, y);
            heights.push(y);
        }
        self.draw_along_rail(drawing, heights, Glow::Bright);
    }

    fn draw_stub(&self, drawing: &mut Drawing, y: f32) {
        let pen = pen_for(Glow::Bright);
        let on_rail = pos2(self.rail_x, y);
        match self.side {
            Side::Before => drawing.line(vec![pos2(self.well.right(), y), on_rail], pen),
            Side::After => drawing.arrow(vec![on_rail, pos2(self.well.left(), y)], pen),
        }
    }
}
