//! From the host's keys and buttons to a machine's keypad. Settings store [`Bindings`].

use super::PadButton;
use crate::machine::Keys;
use eframe::egui::Key;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use std::collections::HashSet;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Control {
    Key(#[serde(serialize_with = "write_key", deserialize_with = "read_key")] Key),
    /// The player, from 1.
    Pad(u8, PadButton),
}

fn write_key<S: Serializer>(key: &Key, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(key.name())
}

fn read_key<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Key, D::Error> {
    let name = String::deserialize(deserializer)?;
    Key::from_name(&name).ok_or_else(|| de::Error::custom(format!("there is no key {name:?}")))
}

impl fmt::Display for Control {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Key(Key::ArrowUp) => write!(formatter, "↑"),
            Self::Key(Key::ArrowDown) => write!(formatter, "↓"),
            Self::Key(Key::ArrowLeft) => write!(formatter, "←"),
            Self::Key(Key::ArrowRight) => write!(formatter, "→"),
            Self::Key(key) => write!(formatter, "{}", key.name()),
            Self::Pad(player, PadButton::LeftShoulder) => {
                write!(formatter, "Pad {player} Left shoulder")
            }
            Self::Pad(player, PadButton::RightShoulder) => {
                write!(formatter, "Pad {player} Right shoulder")
            }
            Self::Pad(player, button) => write!(formatter, "Pad {player} {button:?}"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Purpose {
    Keypad(u8),
    Rewind,
}

/// A control has one purpose. The first key for a purpose is the one that is shown.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Bindings(Vec<(Control, Purpose)>);

impl Default for Bindings {
    fn default() -> Self {
        use PadButton::{Down, Left, LeftShoulder, Right, South, Start, Up};
        let keys = [
            (Key::W, 1),
            (Key::S, 4),
            (Key::ArrowUp, 2),
            (Key::ArrowDown, 8),
            (Key::ArrowLeft, 7),
            (Key::ArrowRight, 9),
            (Key::Space, 5),
            (Key::Enter, 0),
        ];
        // Each hex digit also types itself, which puts A and D beside W and S.
        let digits = (0..Keys::COUNT)
            .filter_map(|digit| Some((Key::from_name(&format!("{digit:X}"))?, digit)));
        let keys = keys
            .into_iter()
            .chain(digits)
            .map(|(key, digit)| (Control::Key(key), Purpose::Keypad(digit)));
        let pads = [(1, [1, 4, 0xA, 0xD, 5, 0]), (2, [2, 8, 7, 9, 5, 0])]
            .into_iter()
            .flat_map(|(player, digits)| {
                let buttons = [Up, Down, Left, Right, South, Start]
                    .into_iter()
                    .zip(digits.map(Purpose::Keypad));
                buttons
                    .chain([(LeftShoulder, Purpose::Rewind)])
                    .map(move |(button, purpose)| (Control::Pad(player, button), purpose))
            });
        Self(
            keys.chain([(Control::Key(Key::Backspace), Purpose::Rewind)])
                .chain(pads)
                .collect(),
        )
    }
}

impl Bindings {
    pub fn controls_for(&self, purpose: Purpose) -> impl Iterator<Item = Control> {
        self.0
            .iter()
            .filter(move |&&(_, bound)| bound == purpose)
            .map(|&(control, _)| control)
    }

    pub fn name_for(&self, purpose: Purpose) -> String {
        self.controls_for(purpose)
            .next()
            .map_or("unbound".to_owned(), |control| control.to_string())
    }

    pub fn purpose_of(&self, control: Control) -> Option<Purpose> {
        self.0
            .iter()
            .find(|&&(bound, _)| bound == control)
            .map(|&(_, purpose)| purpose)
    }

    pub fn bind(&mut self, control: Control, purpose: Purpose) {
        self.unbind(control);
        let at = if matches!(control, Control::Key(_)) {
            0
        } else {
            self.0.len()
        };
        self.0.insert(at, (control, purpose));
    }

    pub fn unbind(&mut self, control: Control) {
        self.0.retain(|&(bound, _)| bound != control);
    }
}

#[derive(Default)]
pub struct Keypad {
    held: HashSet<Control>,
    /// Pressed since the last machine frame, so that the shortest tap lasts one.
    tapped: HashSet<Control>,
    /// Held with the pointer on the on-screen keypad.
    pub touched: Keys,
}

impl Keypad {
    pub fn set(&mut self, control: Control, is_down: bool) {
        if !is_down {
            self.held.remove(&control);
        } else if self.held.insert(control) {
            self.tapped.insert(control);
        }
    }

    /// For when the window stops hearing the keyboard, and so would miss the releases.
    pub fn release_keyboard(&mut self) {
        self.held
            .retain(|control| !matches!(control, Control::Key(_)));
    }

    pub fn forget_taps(&mut self) {
        self.tapped.clear();
    }

    pub fn keys(&self, bindings: &Bindings) -> Keys {
        let purposes = self
            .held
            .union(&self.tapped)
            .filter_map(|&control| bindings.purpose_of(control));
        purposes.fold(self.touched, |keys, purpose| {
            if let Purpose::Keypad(key) = purpose {
                keys.with(key)
            } else {
                keys
            }
        })
    }

    pub fn wants_rewind(&self, bindings: &Bindings) -> bool {
        bindings
            .controls_for(Purpose::Rewind)
            .any(|control| self.held.contains(&control))
    }
}
