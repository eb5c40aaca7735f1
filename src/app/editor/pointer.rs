//! Selecting with the pointer: by characters, after a double click by words, and after a triple
//! click by lines.

use super::text::{Editing, Place, Selection, Text, word_around};
use super::view::View;
use eframe::egui::{PointerButton, Pos2, Response, Ui};

#[derive(Clone, Copy, Default)]
enum Unit {
    #[default]
    Character,
    Word,
    Line,
}

impl Unit {
    const fn after_another_click(self) -> Self {
        match self {
            Self::Character => Self::Word,
            Self::Word | Self::Line => Self::Line,
        }
    }

    fn around(self, text: &Text, offset: usize) -> Place {
        match self {
            Self::Character => offset..offset,
            Self::Word => word_around(text.as_str(), offset),
            Self::Line => text.line_around(offset),
        }
    }
}

struct Press {
    time: f64,
    position: Pos2,
}

#[derive(Default)]
pub struct Pointer {
    last_press: Option<Press>,
    unit: Unit,
    /// What the press selected. It stays selected, whichever way the pointer is then dragged.
    origin: Place,
}

impl Pointer {
    /// What the pointer selects in this repaint, if it is at work.
    pub fn selection(
        &mut self,
        ui: &Ui,
        response: &Response,
        view: &View,
        editing: &Editing,
    ) -> Option<Selection> {
        let position = response.interact_pointer_pos()?;
        let is_pressed = ui.input(|input| input.pointer.primary_pressed());
        if is_pressed {
            self.press(ui, position, view, editing);
        } else if !response.dragged_by(PointerButton::Primary) {
            return None;
        }
        let offset = view.offset_near(editing, position);
        let reached = self.unit.around(editing.text(), offset);
        if reached.start < self.origin.start {
            return Some(Selection {
                anchor: self.origin.end,
                cursor: reached.start,
            });
        }
        let end = reached.end.max(self.origin.end);
        Some(Selection::of(self.origin.start..end))
    }

    fn press(&mut self, ui: &Ui, position: Pos2, view: &View, editing: &Editing) {
        // In a slow repaint, the pointer may have moved on since.
        let origin = ui.input(|input| input.pointer.press_origin());
        let press = Press {
            time: ui.time(),
            position: origin.unwrap_or(position),
        };
        self.unit = match &self.last_press {
            Some(last) if is_repeat(ui, last, &press) => self.unit.after_another_click(),
            _ => Unit::Character,
        };
        if ui.input(|input| input.modifiers.shift) {
            let anchor = editing.selection().anchor;
            self.origin = anchor..anchor;
        } else {
            let offset = view.offset_near(editing, press.position);
            self.origin = self.unit.around(editing.text(), offset);
        }
        self.last_press = Some(press);
    }
}

/// egui counts clicks only once they are over, which is too late for dragging on from one.
fn is_repeat(ui: &Ui, last: &Press, press: &Press) -> bool {
    let limits = ui.options(|options| options.input_options);
    let is_soon = press.time - last.time < limits.max_double_click_delay;
    is_soon && press.position.distance(last.position) < limits.max_click_dist
}
