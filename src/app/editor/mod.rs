//! The source panel: an editor with the debugger's margin.
//!
//! egui's own text field lays out its whole text at every key, which a long file makes too slow. So
//! the editing is done in `text`, and the `field` feeds it `typing` and the `pointer`. Only the
//! rows in `view` become a `page`, and only that is painted. The `panel` puts the rest around it.

mod backdrop;
mod caret;
mod checking;
mod completion;
mod field;
mod find;
mod highlight;
mod hover;
mod jumps;
mod keys;
mod margin;
mod meaning;
mod page;
mod panel;
mod pointer;
mod problems;
mod quiet_keys;
mod screen_reader;
mod suggestion_list;
mod text;
mod typing;
mod view;

pub use highlight::paint_code;
pub use panel::Editor;
