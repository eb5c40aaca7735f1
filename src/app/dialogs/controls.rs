//! Remapping the keypad.

use super::answer::{Stay, close_button};
use crate::app::devices::{Bindings, Control, Purpose};
use crate::app::look::hint;
use crate::machine::Keys;
use eframe::egui::{Button, Ui, vec2};

#[derive(Default)]
pub struct Controls {
    /// The next key or button that is pressed gets this purpose.
    listening: Option<Purpose>,
}

impl Controls {
    /// Answers whether it was waiting for one.
    pub fn offer(&mut self, control: Control, bindings: &mut Bindings) -> bool {
        let Some(purpose) = self.listening.take() else {
            return false;
        };
        bindings.bind(control, purpose);
        true
    }

    pub(super) fn show(&mut self, ui: &mut Ui, bindings: &mut Bindings) -> Stay {
        ui.heading("Keys and gamepads");
        hint(
            ui,
            "What presses each of the machine's sixteen keys. Click on one to remove it.",
        );
        for key in 0..Keys::COUNT {
            self.row(ui, Purpose::Keypad(key), bindings);
        }
        self.row(ui, Purpose::Rewind, bindings);

        ui.add_space(6.0);
        let row = ui.horizontal(|ui| {
            if ui.button("Restore the defaults").clicked() {
                *bindings = Bindings::default();
            }
            close_button(ui, "Close")
        });
        row.inner
    }

    fn row(&mut self, ui: &mut Ui, purpose: Purpose, bindings: &mut Bindings) {
        ui.horizontal_wrapped(|ui| {
            self.add_button(ui, purpose);
            for control in bindings.controls_for(purpose) {
                let button = Button::new(control.to_string()).frame_when_inactive(false);
                let name = format!("Remove {control} from {}", name_of(purpose));
                let response = ui.add(button).accessible_name(name);
                if response.on_hover_text("Remove").clicked() {
                    bindings.unbind(control);
                }
            }
        });
    }

    /// A second click stops the listening.
    fn add_button(&mut self, ui: &mut Ui, purpose: Purpose) {
        let is_listening = self.listening == Some(purpose);
        let text = if is_listening {
            "Press it now".to_owned()
        } else {
            format!("Add to {}", name_of(purpose))
        };
        let button = Button::new(text)
            .selected(is_listening)
            .min_size(vec2(112.0, 0.0));
        if ui.add(button).clicked() {
            self.listening = if is_listening { None } else { Some(purpose) };
        }
    }
}

fn name_of(purpose: Purpose) -> String {
    match purpose {
        Purpose::Keypad(key) => format!("Key {key:X}"),
        Purpose::Rewind => "Rewind".to_owned(),
    }
}
