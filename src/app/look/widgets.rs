//! Labels and one-line fields.

use super::palette::Palette;
use crate::app::notice::sentence;
use eframe::egui::text::{CCursor, CCursorRange};
use eframe::egui::{Event, Id, Key, Label, Response, RichText, TextEdit, TextStyle, Ui};
use std::fmt::Display;
use std::ops::Range;

pub fn mono(text: impl Into<String>) -> RichText {
    RichText::new(text).monospace()
}

/// What an empty panel says about itself.
pub fn hint(ui: &mut Ui, text: &str) {
    ui.add(Label::new(RichText::new(text).weak()).wrap());
}

/// Why what was typed into a panel could not be done.
pub fn problem(ui: &mut Ui, error: impl Display) {
    ui.colored_label(Palette::of(ui).danger, sentence(error));
}

/// Such as "1,234,567".
pub fn grouped(number: u64) -> String {
    let digits = number.to_string();
    let mut text = String::new();
    for (index, digit) in digits.chars().enumerate() {
        let digits_left = digits.len() - index;
        if index > 0 && digits_left.is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// `name` is for screen readers, and `hint` shows while the field is empty.
pub fn line_field(ui: &mut Ui, text: &mut String, name: &str, hint: &str, width: f32) -> Response {
    let field = TextEdit::singleline(text)
        .font(TextStyle::Monospace)
        .hint_text(hint)
        .desired_width(width);
    ui.add(field).accessible_name(name)
}

/// Selects these bytes of `text` in the field that shows it. An empty range places the cursor.
pub fn select_text(ui: &Ui, field: Id, text: &str, bytes: Range<usize>) {
    // egui counts in characters.
    let start = CCursor::new(text[..bytes.start].chars().count());
    let end = CCursor::new(text[..bytes.end].chars().count());
    let selection = CCursorRange::two(start, end);
    let mut state = TextEdit::load_state(ui, field).unwrap_or_default();
    state.cursor.set_char_range(Some(selection));
    state.store(ui, field);
}

/// Whether `button` was pressed on purpose, and not by the second half of a double click or by a
/// key that is being held. Either may have raised the very question that the button answers.
pub fn is_deliberate(button: &Response) -> bool {
    let is_held_key = |event: &Event| matches!(event, Event::Key { repeat: true, .. });
    let is_repeat = button
        .ctx
        .input(|input| input.events.iter().any(is_held_key));
    button.clicked() && !button.double_clicked() && !button.triple_clicked() && !is_repeat
}

pub trait Enter {
    /// Whether Enter was pressed in this field, which keeps the focus.
    fn entered(&self) -> bool;
}

impl Enter for Response {
    fn entered(&self) -> bool {
        let is_enter_down = self.ctx.input(|input| input.key_pressed(Key::Enter));
        let is_entered = self.lost_focus() && is_enter_down;
        if is_entered {
            self.request_focus();
        }
        is_entered
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_are_grouped_in_threes() {
        assert_eq!(grouped(0), "0");
        assert_eq!(grouped(999), "999");
        assert_eq!(grouped(1000), "1,000");
        assert_eq!(grouped(1_234_567), "1,234,567");
    }
}
