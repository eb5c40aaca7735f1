//! The source panel: an editor with the debugger's margin.
//!
//! egui's text `field` does the editing. The `panel` puts the rest around it, and finds out from
//! the `page` where each line has come to stand.

mod backdrop;
mod field;
mod find;
mod highlight;
mod hover;
mod indentation;
mod margin;
mod page;
mod panel;
mod problems;
mod typing;

pub use highlight::paint_code;
pub use panel::Editor;
