//! The widget that holds the text: it has the focus, follows the pointer, and scrolls.

use super::completion::Completion;
use super::pointer::Pointer;
use super::quiet_keys::QuietKeys;
use super::text::{Access, Change, Command, Editing, Place, Selection};
use super::view::View;
use super::{screen_reader, suggestion_list};
use crate::app::action::Edit;
use crate::machines::Dialect;
use eframe::egui::output::IMEOutput;
use eframe::egui::response::Flags;
use eframe::egui::text_edit::TextEditState;
use eframe::egui::{
    CursorIcon, Event, EventFilter, IMEPurpose, Id, OutputCommand, Response, ScrollArea, Sense, Ui,
    UiBuilder, Vec2, ViewportCommand,
};

/// How the view is to catch up with a cursor that has been put somewhere.
#[derive(Clone, Copy)]
pub enum Arrival {
    /// It scrolls as little as it can.
    Step,
    /// It shows what is around the cursor.
    Jump,
}

#[derive(Default)]
pub struct Field {
    pub editing: Editing,
    pub view: View,
    pub completion: Completion,
    /// What an input method shows of characters that are not yet typed. It is no part of the text.
    pub composition: String,
    pointer: Pointer,
    /// Where the view was when the scroll area was last shown.
    last_scroll: Vec2,
    pub arrival: Option<Arrival>,
    pub wants_focus: bool,
    /// Tab indents once the user works in the text. Until then, and after Escape, it moves on to
    /// the next control.
    pub takes_tab: bool,
    /// Whether Escape has a note at the cursor to close, and so does nothing else.
    pub has_note: bool,
}

pub struct Shown {
    pub response: Response,
    /// Whether the cursor has just been put somewhere, by the user or by a jump.
    pub has_placed_cursor: bool,
}

/// What the bars, the menus and the other panels ask of it.
impl Field {
    pub fn select(&mut self, place: Place) {
        self.editing.select(Selection::of(place));
        self.completion = Completion::Closed;
        self.arrival = Some(Arrival::Jump);
    }

    pub const fn focus(&mut self) {
        self.wants_focus = true;
    }

    pub fn jump_to(&mut self, place: Place) {
        self.select(place);
        self.focus();
    }

    pub fn apply(&mut self, change: &Change) {
        self.editing.apply(change);
        self.completion = Completion::Closed;
        self.arrival = Some(Arrival::Jump);
    }

    pub fn carry_out(&mut self, ui: &Ui, command: &Command) {
        self.editing.carry_out(command, ui.time());
        self.completion = Completion::Closed;
        self.arrival = Some(Arrival::Step);
        self.focus();
    }

    pub fn edit(&mut self, ui: &Ui, edit: Edit) {
        match edit {
            Edit::Undo => self.carry_out(ui, &Command::Undo),
            Edit::Redo => self.carry_out(ui, &Command::Redo),
            Edit::Cut => self.cut(ui),
            Edit::Copy => self.copy(ui),
            // Only the window can read the clipboard. It then sends what the shortcut would have.
            Edit::Paste => ui.send_viewport_cmd(ViewportCommand::RequestPaste),
        }
        self.focus();
    }

    pub fn complete(&mut self, dialect: Dialect) {
        self.completion = Completion::asked_for(dialect, &self.editing);
        self.arrival = Some(Arrival::Step);
        self.takes_tab = true;
        self.focus();
    }

    pub fn copy(&self, ui: &Ui) {
        if !self.editing.selection().is_empty() {
            ui.copy_text(self.editing.selected_text().to_owned());
        }
    }

    pub fn cut(&mut self, ui: &Ui) {
        self.copy(ui);
        self.apply(&Change::replacing(self.editing.selection().place(), ""));
    }
}

/// The screen and the pointer.
impl Field {
    /// Takes its place in the window. The caller paints it.
    pub fn show(&mut self, ui: &mut Ui, id: Id) -> Shown {
        let arrival = self.arrival.take();
        if let Some(Arrival::Jump) = arrival {
            self.view.reveal(&self.editing, self.editing.cursor());
        }
        if arrival.is_some() {
            self.view.follow_cursor(&self.editing);
        }
        let mut response = self.show_scroll_area(ui, id);
        // To a button, Space and Enter are clicks.
        response.flags -= Flags::FAKE_PRIMARY_CLICKED;
        let has_pointed = self.read_pointer(ui, &response);
        if response.has_focus() {
            self.hold_keyboard(ui, id);
        }
        screen_reader::describe(ui, &response, &self.editing, &self.view);
        Shown {
            response,
            has_placed_cursor: arrival.is_some() || has_pointed,
        }
    }

    fn show_scroll_area(&mut self, ui: &mut Ui, id: Id) -> Response {
        self.view.keep_within_text(&self.editing);
        let size = self.view.size(&self.editing);
        let window = self.view.window;
        // A finger scrolls, until it has tapped the text.
        let is_touched = ui.input(|input| input.has_touch_screen());
        let sense = if is_touched && !ui.memory(|memory| memory.has_focus(id)) {
            Sense::click()
        } else {
            Sense::click_and_drag()
        };

        let area = ScrollArea::both()
            .auto_shrink(false)
            .min_scrolled_height(0.0)
            .scroll_offset(self.view.scroll);
        let mut inside = ui.new_child(UiBuilder::new().max_rect(window));
        let output = area.show(&mut inside, |ui| {
            ui.set_min_size(size);
            ui.interact(window, id, sense)
        });
        // The area would hold a move of ours to the size that the text had before this repaint.
        let have_we_scrolled = self.view.scroll != self.last_scroll;
        if !have_we_scrolled {
            self.view.scroll = output.state.clamped_offset();
        }
        self.last_scroll = self.view.scroll;
        output.inner.on_hover_cursor(CursorIcon::Text)
    }

    /// Answers whether it has placed the cursor.
    fn read_pointer(&mut self, ui: &Ui, response: &Response) -> bool {
        let has_pasted = response.contains_pointer() && self.paste_at_pointer(ui);
        let selection = self
            .pointer
            .selection(ui, response, &self.view, &self.editing);
        if let Some(selection) = selection {
            self.editing.select(selection);
        }
        if response.dragged() {
            self.view.follow_cursor(&self.editing);
        }
        let has_let_go = response.clicked() || response.drag_stopped();
        if has_let_go && !self.editing.selection().is_empty() {
            // On X11 and Wayland, the middle button pastes this.
            let selected = self.editing.selected_text().to_owned();
            ui.send_cmd(OutputCommand::TextSelectionSettled(selected));
        }

        let has_pointed = selection.is_some() || has_pasted;
        if has_pointed {
            request_focus(ui, response.id);
            self.completion = Completion::Closed;
            self.takes_tab = self.editing.access() == Access::Editable;
        }
        has_pointed
    }

    /// Answers whether the middle button has asked for that.
    fn paste_at_pointer(&mut self, ui: &Ui) -> bool {
        for event in ui.input(|input| input.events.clone()) {
            if let Event::MiddleClickPaste { pos, text } = event {
                let offset = self.view.offset_near(&self.editing, pos);
                self.editing
                    .apply(&Change::replacing(offset..offset, &text));
                return true;
            }
        }
        false
    }

    /// Tells egui which keys are ours, and an input method where to show itself.
    fn hold_keyboard(&self, ui: &Ui, id: Id) {
        let kept_keys = EventFilter {
            tab: self.takes_tab,
            escape: self.takes_tab || self.has_note,
            horizontal_arrows: true,
            vertical_arrows: true,
        };
        ui.memory_mut(|memory| memory.set_focus_lock_filter(id, kept_keys));
        QuietKeys::serve(ui, id);
        // By this, `Context::text_edit_focused` knows a text field.
        TextEditState::default().store(ui, id);
        if self.editing.access() == Access::Editable {
            let place = IMEOutput {
                purpose: IMEPurpose::Normal,
                rect: self.view.window,
                cursor_rect: self.view.cursor_rect(&self.editing, self.editing.cursor()),
                should_interrupt_composition: false,
            };
            ui.output_mut(|output| output.ime = Some(place));
        }
    }

    pub fn show_suggestions(&mut self, ui: &Ui, response: &Response, dialect: Dialect) {
        if let Completion::Due(time) = self.completion {
            if time > ui.time() {
                ui.request_repaint_after_secs((time - ui.time()) as f32);
            } else {
                self.completion = Completion::offered(dialect, &self.editing);
            }
        }
        let mut outcome = suggestion_list::Outcome::default();
        if let Completion::Open(list) = &mut self.completion {
            let word = self.view.cursor_rect(&self.editing, list.place.start);
            if word.intersects(self.view.window) {
                outcome = suggestion_list::show(ui, response.id.with("list"), word, list);
            } else {
                self.completion = Completion::Closed;
            }
        }
        if let Some(index) = outcome.clicked {
            self.completion.accept(index, &mut self.editing);
        }
        let is_clicking =
            ui.input(|input| input.pointer.any_down() || input.pointer.any_released());
        if outcome.contains_pointer && is_clicking {
            self.focus();
        } else if !response.has_focus() && !self.wants_focus {
            self.completion = Completion::Closed;
        }
    }
}

/// Asking again would interrupt an input method, and make egui forget which keys are ours.
pub fn request_focus(ui: &Ui, id: Id) {
    if !ui.memory(|memory| memory.has_focus(id)) {
        ui.memory_mut(|memory| memory.request_focus(id));
        ui.request_repaint();
    }
}
