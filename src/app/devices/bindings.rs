//! Which of the host's keys and buttons presses which key of the machine. Settings store this.

use super::control::{Control, PadButton, Player};
use crate::machine::Keys;
use eframe::egui::Key;
use serde::{Deserialize, Serialize};

/// The keys that games are steered with, and the key of the keypad that each presses.
const GAME_KEYS: [(Key, u8); 8] = [
    (Key::W, 1),
    (Key::S, 4),
    (Key::ArrowUp, 2),
    (Key::ArrowDown, 8),
    (Key::ArrowLeft, 7),
    (Key::ArrowRight, 9),
    (Key::Space, 5),
    (Key::Enter, 0),
];

/// As W, S, A, D, Space and Enter.
const FIRST_PAD: [(PadButton, u8); 6] = [
    (PadButton::Up, 1),
    (PadButton::Down, 4),
    (PadButton::Left, 0xA),
    (PadButton::Right, 0xD),
    (PadButton::South, 5),
    (PadButton::Start, 0),
];

/// As the arrows, Space and Enter.
const SECOND_PAD: [(PadButton, u8); 6] = [
    (PadButton::Up, 2),
    (PadButton::Down, 8),
    (PadButton::Left, 7),
    (PadButton::Right, 9),
    (PadButton::South, 5),
    (PadButton::Start, 0),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Purpose {
    Keypad(u8),
    Rewind,
}

/// A control has one purpose. The first control for a purpose is the one that is shown.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Bindings(Vec<(Control, Purpose)>);

impl Default for Bindings {
    fn default() -> Self {
        let mut bindings = Self(Vec::new());
        for (key, digit) in GAME_KEYS {
            bindings.add(Control::Key(key), Purpose::Keypad(digit));
        }
        // Each hex digit also types itself, which puts A and D beside W and S.
        for digit in 0..Keys::COUNT {
            if let Some(key) = Key::from_name(&format!("{digit:X}")) {
                bindings.add(Control::Key(key), Purpose::Keypad(digit));
            }
        }
        bindings.add(Control::Key(Key::Backspace), Purpose::Rewind);
        bindings.add_pad(1, &FIRST_PAD);
        bindings.add_pad(2, &SECOND_PAD);
        bindings
    }
}

impl Bindings {
    fn add(&mut self, control: Control, purpose: Purpose) {
        self.0.push((control, purpose));
    }

    fn add_pad(&mut self, player: Player, buttons: &[(PadButton, u8)]) {
        for &(button, digit) in buttons {
            self.add(Control::Pad(player, button), Purpose::Keypad(digit));
        }
        let shoulder = Control::Pad(player, PadButton::LeftShoulder);
        self.add(shoulder, Purpose::Rewind);
    }

    pub fn controls_for(&self, wanted: Purpose) -> Vec<Control> {
        let mut controls = Vec::new();
        for &(control, purpose) in &self.0 {
            if purpose == wanted {
                controls.push(control);
            }
        }
        controls
    }

    pub fn name_for(&self, purpose: Purpose) -> String {
        match self.controls_for(purpose).first() {
            Some(control) => control.to_string(),
            None => "unbound".to_owned(),
        }
    }

    pub fn purpose_of(&self, wanted: Control) -> Option<Purpose> {
        for &(control, purpose) in &self.0 {
            if control == wanted {
                return Some(purpose);
            }
        }
        None
    }

    /// A new key goes first, so that it is the one shown. A pad's button never displaces a key.
    pub fn bind(&mut self, control: Control, purpose: Purpose) {
        self.unbind(control);
        match control {
            Control::Key(_) => self.0.insert(0, (control, purpose)),
            Control::Pad(..) => self.add(control, purpose),
        }
    }

    pub fn unbind(&mut self, control: Control) {
        self.0.retain(|&(bound, _)| bound != control);
    }
}
