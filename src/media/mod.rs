//! What a run leaves for people to see and hear: pictures, sound and tables.

mod picture;
mod recording;
mod table;
mod tone;

pub use picture::Picture;
pub use recording::Recording;
pub use table::{csv_text, write_csv_row};
pub use tone::Tone;
