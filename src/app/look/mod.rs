//! Colours, fonts, and the small widgets that many panels share.

mod margin;
mod palette;
mod picture;
mod rows;
mod theme;
mod widgets;

pub use margin::{Heat, Margin, MarginWidths, abbreviated};
pub use palette::Palette;
pub use picture::{paint_picture, whole_pixels};
pub use rows::{Row, row_height, rows, rows_of_height};
pub use theme::{ThemeChoice, dock_style, install};
pub use widgets::{Enter, grouped, hint, is_deliberate, line_field, mono, problem, select_text};
