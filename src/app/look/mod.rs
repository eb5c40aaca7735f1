//! Colours, fonts, and the small widgets that many panels share.

mod margin;
mod rows;
pub use margin::{Heat, Margin};
mod theme;
mod widgets;

pub use rows::{Row, rows};
pub use theme::{Palette, ThemeChoice, install};
pub use widgets::{
    Enter, grouped, hint, line_field, mono, paint_picture, row_height, select_text, whole_pixels,
};
