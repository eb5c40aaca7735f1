//! All that the editor does to a text, with no window in sight.
//!
//! A place in the text is a number of bytes from its start. `editing` carries out commands on the
//! `content`, keeps their `history`, and cuts the lines into `rows`. The other modules only work
//! out what a command would change.

mod brackets;
mod change;
mod columns;
mod comments;
mod content;
mod editing;
mod history;
mod indentation;
mod motion;
mod rows;
mod search;
mod suggestions;
#[cfg(test)]
mod tests;
mod tokens;

pub use brackets::{BracketPair, pair_at};
pub use change::{Change, Place, Selection};
pub use columns::Cell;
pub use content::Text;
pub use editing::{Access, Command, Editing};
pub use motion::{Motion, word_around};
pub use rows::{TextRow, Wrapping};
pub use search::{Query, first_from, last_before, replace_all};
pub use suggestions::{Suggestion, suggest, word_being_typed};
