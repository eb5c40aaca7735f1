//! Routes the keyboard, the gamepads and dropped files.

use super::action::Action;
use super::devices::Control;
use super::dialogs::Dialog;
use super::request::Request;
use super::state::App;
use eframe::egui::{Context, Event, Key};

impl App {
    pub fn read_input(&mut self, context: &Context) {
        for file in context.input(|input| input.raw.dropped_files.clone()) {
            self.dropped_files.push(file.path().to_owned());
        }
        // A dialog is about the document in front, so no other may come to the front meanwhile.
        if self.dialog.is_none() {
            let dropped = self.dropped_files.drain(..);
            self.requests.extend(dropped.map(Request::Open));
            self.actions.extend(Action::take_pressed(context));
            if context.input(|input| input.key_pressed(Key::Escape)) {
                self.problems.clear();
            }
        }
        self.read_gamepads();
        self.read_keyboard(context);
    }

    fn read_gamepads(&mut self) {
        let changes = self.gamepads.poll();
        for change in changes {
            if !change.is_down {
                self.keypad.release(change.control);
                continue;
            }
            let is_remapped = self.offer_for_remapping(change.control);
            if !is_remapped {
                self.keypad.press(change.control);
            }
        }
    }

    fn read_keyboard(&mut self, context: &Context) {
        let is_heard = self.does_keypad_hear_keyboard(context);
        if !is_heard {
            self.keypad.release_keyboard();
        }
        for event in context.input(|input| input.events.clone()) {
            let Event::Key {
                key,
                pressed,
                modifiers,
                ..
            } = event
            else {
                continue;
            };
            let control = Control::Key(key);
            if !pressed {
                self.keypad.release(control);
                continue;
            }
            let is_remapped = self.offer_for_remapping(control);
            let is_shortcut = modifiers.command || modifiers.alt;
            if is_remapped {
                context.input_mut(|input| input.consume_key(modifiers, key));
            } else if is_heard && !is_shortcut {
                self.keypad.press(control);
            }
        }
    }

    fn does_keypad_hear_keyboard(&self, context: &Context) -> bool {
        let Some(document) = self.document() else {
            return false;
        };
        let has_keypad = document.main.session.program().model.arcade.is_some();
        let is_in_front = self.dialog.is_none() && context.input(|input| input.focused);
        // A control that has the focus keeps the keyboard, so that the window can be worked without
        // a pointer.
        let is_keyboard_free = context.memory(|memory| memory.focused().is_none());
        has_keypad && is_in_front && is_keyboard_free
    }

    /// Answers whether the dialog for the keys was waiting for one, and has taken it.
    fn offer_for_remapping(&mut self, control: Control) -> bool {
        let Some(Dialog::Controls(controls)) = &mut self.dialog else {
            return false;
        };
        controls.offer(control, &mut self.settings.bindings)
    }
}
