//! The host's keyboard, gamepads and loudspeaker.

mod audio;
mod bindings;
mod control;
mod gamepads;
mod keypad;
mod sound_queue;

pub use audio::Speaker;
pub use bindings::{Bindings, Purpose};
pub use control::Control;
pub use gamepads::Gamepads;
pub use keypad::Keypad;
