//! What the field makes of the keyboard, the clipboard and input methods.

use super::completion::Completion;
use super::field::{Arrival, Field, request_focus};
use super::text::{Access, Command, Motion};
use super::{keys, screen_reader};
use crate::machines::Dialect;
use eframe::egui::{Event, FocusDirection, Id, ImeEvent, Key, Modifiers, Ui};

impl Field {
    pub fn read_keyboard(&mut self, ui: &Ui, id: Id, dialect: Dialect) {
        if screen_reader::obey(ui, id, &mut self.editing, &self.view) {
            self.completion = Completion::Closed;
            self.arrival = Some(Arrival::Step);
        }
        let had_focus = ui.memory(|memory| memory.has_focus(id));
        if self.wants_focus {
            self.take_focus(ui, id);
        } else if !had_focus {
            self.takes_tab = false;
            self.composition.clear();
            return;
        }
        for event in ui.input(|input| input.events.clone()) {
            // The key that has brought the focus here is not for the text.
            if had_focus || !matches!(event, Event::Key { .. }) {
                self.read_event(ui, event, dialect);
            }
        }
        if self.editing.access() == Access::ReadOnly {
            self.takes_tab = false;
        }
    }

    fn take_focus(&mut self, ui: &Ui, id: Id) {
        // A click elsewhere would take the focus away again at once, so it is asked for until the
        // click is over.
        self.wants_focus = ui.input(|input| input.pointer.any_released());
        request_focus(ui, id);
    }

    fn read_event(&mut self, ui: &Ui, event: Event, dialect: Dialect) {
        match event {
            Event::Text(typed) | Event::Ime(ImeEvent::Commit(typed)) => {
                self.composition.clear();
                // Enter comes as a key too.
                if !matches!(typed.as_str(), "" | "\n" | "\r") {
                    self.obey(ui, &Command::Type(typed), dialect);
                }
            }
            Event::Ime(ImeEvent::Preedit { text, .. }) => self.composition = text,
            Event::Ime(ImeEvent::DeleteSurrounding {
                before_chars,
                after_chars,
            }) => {
                for _ in 0..before_chars {
                    self.obey(ui, &Command::Delete(Motion::Left), dialect);
                }
                for _ in 0..after_chars {
                    self.obey(ui, &Command::Delete(Motion::Right), dialect);
                }
            }
            Event::Paste(pasted) => self.obey(ui, &Command::Paste(pasted), dialect),
            Event::Copy => self.copy(ui),
            Event::Cut => self.cut(ui),
            Event::Key {
                key,
                modifiers,
                pressed: true,
                ..
            } => self.read_key(ui, key, modifiers, dialect),
            _ => {}
        }
    }

    fn read_key(&mut self, ui: &Ui, key: Key, modifiers: Modifiers, dialect: Dialect) {
        if key == Key::Escape {
            let closes_something = self.completion.is_open() || self.has_note;
            if !closes_something {
                self.takes_tab = false;
            }
            self.completion = Completion::Closed;
            return;
        }
        if key == Key::Tab && !self.takes_tab {
            return;
        }
        if let Some(command) = keys::command_for(key, modifiers, ui.os(), self.view.page_length()) {
            // egui learns which keys we keep a repaint late, and may be about to move the focus.
            ui.memory_mut(|memory| memory.move_focus(FocusDirection::None));
            self.obey(ui, &command, dialect);
        }
    }

    fn obey(&mut self, ui: &Ui, command: &Command, dialect: Dialect) {
        self.arrival = Some(Arrival::Step);
        if self.completion.take(command, &mut self.editing) {
            return;
        }
        let old_row = self.editing.rows().index_of(self.editing.cursor());
        self.editing.carry_out(command, ui.time());
        if let Command::Move(motion) | Command::Extend(motion) = command
            && motion.is_by_pages()
        {
            // The text moves, and the cursor keeps its place on the screen.
            let new_row = self.editing.rows().index_of(self.editing.cursor());
            self.view.scroll.y += (new_row as f32 - old_row as f32) * self.view.cell.y;
        }
        if self.editing.access() == Access::Editable {
            if !matches!(command, Command::Move(_)) {
                self.takes_tab = true;
            }
            self.completion
                .follow(command, dialect, &self.editing, ui.time());
        }
    }
}
