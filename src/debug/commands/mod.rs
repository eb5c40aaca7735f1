//! The command language that `cyclescope debug`, the library and the window's command line share.
//! Names follow gdb.
//!
//! A line goes through two stages. [`execute`] finds its command in the `table`, and that calls the
//! session's methods and gives a typed [`Reply`]. Then whoever has a user to show it to turns the
//! [`Answer`] into text, with [`in_words`].

mod answer;
mod arguments;
mod control;
mod error;
mod inspect;
mod table;
mod words;

pub use answer::{Answer, Reply};
pub use error::CommandError;
pub use inspect::{findings, pause_report};
pub use table::{execute, words_after};
pub use words::in_words;
