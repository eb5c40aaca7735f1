//! Remapping the keypad.

use super::{Stay, close_button};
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
        self.listening
            .take()
            .map(|purpose| bindings.bind(control, purpose))
            .is_some()
    }

    pub fn show(&mut self, ui: &mut Ui, bindings: &mut Bindings) -> Stay {
        ui.heading("Keys and gamepads");
        hint(
            ui,
            "What presses each of the machine's sixteen keys. Click on one to remove it.",
        );
        for purpose in (0..Keys::COUNT)
            .map(Purpose::Keypad)
            .chain([Purpose::Rewind])
        {
            let name = if let Purpose::Keypad(key) = purpose {
                format!("Key {key:X}")
            } else {
                "Rewind".to_owned()
            };
            ui.horizontal_wrapped(|ui| {
                let is_listening = self.listening == Some(purpose);
                let add = Button::new(if is_listening {
                    "Press it now".to_owned()
                } else {
                    format!("Add to {name}")
                });
                if ui
                    .add(add.selected(is_listening).min_size(vec2(112.0, 0.0)))
                    .clicked()
                {
                    self.listening = (!is_listening).then_some(purpose);
                }
                for control in bindings.controls_for(purpose).collect::<Vec<_>>() {
                    let button =
                        ui.add(Button::new(control.to_string()).frame_when_inactive(false));
                    if button
                        .accessible_name(format!("Remove {control} from {name}"))
                        .on_hover_text("Remove")
                        .clicked()
                    {
                        bindings.unbind(control);
                    }
                }
            });
        }
        ui.add_space(6.0);
        let answer = ui.horizontal(|ui| {
            if ui.button("Restore the defaults").clicked() {
                *bindings = Bindings::default();
            }
            close_button(ui, "Close")
        });
        answer.inner
    }
}
