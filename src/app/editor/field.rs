//! egui's text field, with what it lacks for code: colours, indentation, and jumps to a place.

use super::highlight::Highlighter;
use super::typing::{self, Rewritten};
use crate::app::action::Edit;
use crate::app::look::select_text;
use crate::machine::Language;
use crate::source::{LineIndex, LineNumber};
use eframe::egui::text::CCursor;
use eframe::egui::text_edit::TextEditOutput;
use eframe::egui::{Event, EventFilter, Frame, Id, Key, TextBuffer, TextEdit, Ui};
use std::mem;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    Editable,
    ReadOnly,
}

#[derive(Default)]
pub struct Field {
    /// The selected bytes of the text.
    selection: Range<usize>,
    /// These wait for the next time that the field is shown.
    wanted_selection: Option<Range<usize>>,
    wants_focus: bool,
    /// An edit chosen in the menu, which waits until the text has the focus again.
    pending_edit: Option<Edit>,
    /// Tab indents once the user works in the text. Until then, and after Escape, it moves on to
    /// the next control.
    takes_tab: bool,
    /// Typing that has to wait for the next repaint.
    late_events: Vec<Event>,
    highlighter: Highlighter,
}

pub struct Shown {
    pub output: TextEditOutput,
    /// The line that the cursor has just been put on, by the user or by a jump.
    pub cursor_line: Option<LineNumber>,
    /// The line of a selection that was asked for, which should be brought into view.
    pub jumped_to: Option<LineNumber>,
}

impl Field {
    pub fn selection(&self) -> Range<usize> {
        self.selection.clone()
    }

    pub const fn select(&mut self, selection: Range<usize>) {
        self.wanted_selection = Some(selection);
    }

    pub const fn focus(&mut self) {
        self.wants_focus = true;
    }

    pub const fn jump_to(&mut self, selection: Range<usize>) {
        self.select(selection);
        self.focus();
    }

    /// Returns to the text from a bar or a menu.
    pub fn jump_back(&mut self) {
        self.jump_to(self.selection());
    }

    pub fn carry_out(&mut self, edit: Edit) {
        self.pending_edit = Some(edit);
        self.jump_back();
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        id: Id,
        text: &mut String,
        language: &Language,
        access: Access,
    ) -> Shown {
        self.take_wanted_focus(ui, id);
        let jumped_to = self.take_wanted_selection(ui, id, text);
        let selection_afterwards = self.prepare_events(ui, id, text, access);
        let output = match access {
            Access::Editable => self.show_widget(ui, id, text, language),
            // egui does not edit a `&str`, but lets it be selected and copied.
            Access::ReadOnly => self.show_widget(ui, id, &mut text.as_str(), language),
        };

        let has_moved = self.note_selection(&output, text);
        if let Some(selection) = selection_afterwards {
            self.set_selection(ui, id, text, selection);
        }
        let response = &output.response.response;
        let has_selected = has_moved && !self.selection.is_empty() && jumped_to.is_none();
        if response.clicked() || response.dragged() || has_selected {
            self.takes_tab = true;
        }
        let mut cursor_line = None;
        if has_moved || jumped_to.is_some() || response.clicked() {
            cursor_line = Some(self.line_of_cursor(text));
        }
        Shown {
            output,
            cursor_line,
            jumped_to,
        }
    }

    fn take_wanted_focus(&mut self, ui: &Ui, id: Id) {
        if !self.wants_focus {
            return;
        }
        // A click elsewhere would take the focus away again at once, so it is asked for until the
        // click is over.
        self.wants_focus = ui.input(|input| input.pointer.any_released());
        ui.memory_mut(|memory| memory.request_focus(id));
        ui.request_repaint();
        // The key that asked for the jump is not for the text.
        let is_key = |event: &Event| matches!(event, Event::Key { .. });
        ui.input_mut(|input| input.events.retain(|event| !is_key(event)));
    }

    /// Gives the line of the new selection.
    fn take_wanted_selection(&mut self, ui: &Ui, id: Id, text: &str) -> Option<LineNumber> {
        let wanted = self.wanted_selection.take()?;
        self.set_selection(ui, id, text, wanted);
        Some(self.line_of_cursor(text))
    }

    fn set_selection(&mut self, ui: &Ui, id: Id, text: &str, wanted: Range<usize>) {
        self.selection = within(text, wanted);
        select_text(ui, id, text, self.selection());
    }

    /// Changes this repaint's input before the widget reads it. Gives what is to be selected once
    /// it has, if the widget would not select that itself.
    fn prepare_events(
        &mut self,
        ui: &Ui,
        id: Id,
        text: &str,
        access: Access,
    ) -> Option<Range<usize>> {
        let has_focus = ui.memory(|memory| memory.has_focus(id));
        if has_focus {
            let late = mem::take(&mut self.late_events);
            ui.input_mut(|input| input.events = [late, mem::take(&mut input.events)].concat());
        }
        let is_escaping = ui.input(|input| input.key_pressed(Key::Escape));
        let is_typing = ui.input(|input| input.events.iter().any(is_typing));
        if access == Access::ReadOnly || !has_focus || is_escaping {
            self.takes_tab = false;
        } else if is_typing {
            self.takes_tab = true;
        }

        let can_edit = has_focus && !self.wants_focus;
        if can_edit && let Some(edit) = self.pending_edit {
            self.pending_edit = None;
            typing::carry_out(edit, ui);
        }
        if !self.takes_tab {
            return None;
        }
        self.late_events = ui.input_mut(|input| typing::take_late_events(&mut input.events));
        if !self.late_events.is_empty() {
            ui.request_repaint();
        }
        self.rewrite_key(ui, id, text)
    }

    fn rewrite_key(&mut self, ui: &Ui, id: Id, text: &str) -> Option<Range<usize>> {
        let index = ui.input(|input| input.events.iter().position(typing::is_rewritten))?;
        let event = ui.input_mut(|input| input.events.remove(index));
        match typing::rewrite(event, text, within(text, self.selection())) {
            Rewritten::Events(events) => {
                ui.input_mut(|input| input.events.extend(events));
                None
            }
            Rewritten::Lines(shifted) if shifted.new_text == text[shifted.lines.clone()] => None,
            Rewritten::Lines(shifted) => {
                select_text(ui, id, text, shifted.lines);
                let replacement = typing::replacing_selection(shifted.new_text);
                ui.input_mut(|input| input.events.push(replacement));
                Some(shifted.selection)
            }
        }
    }

    fn show_widget(
        &mut self,
        ui: &mut Ui,
        id: Id,
        text: &mut dyn TextBuffer,
        language: &Language,
    ) -> TextEditOutput {
        let kept_keys = EventFilter {
            tab: self.takes_tab,
            escape: self.takes_tab,
            horizontal_arrows: true,
            vertical_arrows: true,
        };
        let mut layouter = |ui: &Ui, text: &dyn TextBuffer, _width: f32| {
            self.highlighter.lay_out(ui, language, text.as_str())
        };
        let widget = TextEdit::multiline(text)
            .id(id)
            .code_editor()
            .frame(Frame::NONE)
            .layouter(&mut layouter)
            .event_filter(kept_keys)
            .desired_width(f32::INFINITY)
            .min_size(ui.available_size());
        let output = widget.show(ui);
        let response = output.response.response.clone();
        response.accessible_name("Source text");
        output
    }

    /// Answers whether the selection has changed.
    fn note_selection(&mut self, output: &TextEditOutput, text: &str) -> bool {
        let Some(cursors) = output.cursor_range else {
            return false;
        };
        let [start, end] = cursors.sorted_cursors();
        let selection = byte_offset(text, start)..byte_offset(text, end);
        let has_changed = selection != self.selection;
        self.selection = selection;
        has_changed
    }

    fn line_of_cursor(&self, text: &str) -> LineNumber {
        LineIndex::new(text).line_of(self.selection.start)
    }
}

/// The text may have changed since `bytes` were chosen.
fn within(text: &str, bytes: Range<usize>) -> Range<usize> {
    text.floor_char_boundary(bytes.start)..text.floor_char_boundary(bytes.end)
}

/// egui counts in characters, and we in bytes.
pub fn byte_offset(text: &str, cursor: CCursor) -> usize {
    match text.char_indices().nth(cursor.index.0) {
        Some((offset, _)) => offset,
        None => text.len(),
    }
}

const fn is_typing(event: &Event) -> bool {
    match event {
        Event::Text(_) => true,
        Event::Key { key, pressed, .. } => *pressed && matches!(key, Key::Enter | Key::Backspace),
        _ => false,
    }
}
