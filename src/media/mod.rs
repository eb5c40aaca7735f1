//! A machine's screen and tone, in the forms that people see and hear.

mod picture;
mod tone;

pub use picture::Picture;
pub use tone::{Recording, Tone};
