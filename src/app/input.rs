//! Routes the keyboard, the gamepads and dropped files.

use super::action::Action;
use super::devices::Control;
use super::dialogs::Dialog;
use crate::app::request::Request;
use crate::app::state::App;
use eframe::egui::{Context, Event, Key};

impl App {
    pub(super) fn read_input(&mut self, context: &Context) {
        let dropped = context.input(|input| {
            input
                .raw
                .dropped_files
                .iter()
                .map(|file| file.path().to_owned())
                .collect::<Vec<_>>()
        });
        self.requests.extend(dropped.into_iter().map(Request::Open));
        if self.dialog.is_none() {
            self.actions.extend(Action::take_pressed(context));
            if context.input(|input| input.key_pressed(Key::Escape)) {
                self.problems.clear();
            }
        }

        let has_keypad = self
            .tab()
            .is_some_and(|tab| tab.document.main.session.program().model.arcade.is_some());
        // A control that has the focus keeps the keyboard, so that the window can be worked without
        // a pointer.
        let hears_keyboard = has_keypad
            && self.dialog.is_none()
            && context.input(|input| input.focused)
            && context.memory(|memory| memory.focused().is_none());
        if !hears_keyboard {
            self.keypad.release_keyboard();
        }
        for (control, is_down) in self.gamepads.poll() {
            if !(is_down && self.offer_for_remapping(control)) {
                self.keypad.set(control, is_down);
            }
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
            if pressed && self.offer_for_remapping(Control::Key(key)) {
                context.input_mut(|input| input.consume_key(modifiers, key));
            } else if !pressed || hears_keyboard && !modifiers.command && !modifiers.alt {
                self.keypad.set(Control::Key(key), pressed);
            }
        }
    }

    fn offer_for_remapping(&mut self, control: Control) -> bool {
        let Some(Dialog::Controls(controls)) = &mut self.dialog else {
            return false;
        };
        controls.offer(control, &mut self.settings.bindings)
    }
}
