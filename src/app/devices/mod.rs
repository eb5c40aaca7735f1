//! The host's keyboard, gamepads and loudspeaker.

mod audio;
mod gamepads;
mod keypad;

pub use audio::Speaker;
pub use gamepads::{Gamepads, PadButton};
pub use keypad::{Bindings, Control, Keypad, Purpose};
