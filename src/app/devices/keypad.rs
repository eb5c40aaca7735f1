//! What the user is holding down, and so which keys of the machine are pressed.

use super::bindings::{Bindings, Purpose};
use super::control::Control;
use crate::machine::Keys;
use std::collections::HashSet;

#[derive(Default)]
pub struct Keypad {
    held: HashSet<Control>,
    /// Pressed since the last machine frame, so that the shortest tap lasts one.
    tapped: HashSet<Control>,
    /// Held with the pointer on the on-screen keypad.
    pub touched: Keys,
}

impl Keypad {
    pub fn press(&mut self, control: Control) {
        // A key that is held repeats, and only its first press is a tap.
        let is_new = self.held.insert(control);
        if is_new {
            self.tapped.insert(control);
        }
    }

    pub fn release(&mut self, control: Control) {
        self.held.remove(&control);
    }

    /// Lets go of every key: a window that stops hearing the keyboard would miss the releases.
    pub fn release_keyboard(&mut self) {
        self.held
            .retain(|control| matches!(control, Control::Pad(..)));
    }

    pub fn forget_taps(&mut self) {
        self.tapped.clear();
    }

    pub fn keys(&self, bindings: &Bindings) -> Keys {
        let mut keys = self.touched;
        for &control in self.held.union(&self.tapped) {
            if let Some(Purpose::Keypad(key)) = bindings.purpose_of(control) {
                keys = keys.with(key);
            }
        }
        keys
    }

    pub fn wants_rewind(&self, bindings: &Bindings) -> bool {
        let controls = bindings.controls_for(Purpose::Rewind);
        controls.iter().any(|control| self.held.contains(control))
    }
}
