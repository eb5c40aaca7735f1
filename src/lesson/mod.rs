//! A lesson: Markdown that holds a program, and has links into its run.
//!
//! All that a lesson needs is inside it, and a link can only say what [`Link`] has a field for. So
//! there is no way for one to name another file, or an address on the network.

mod error;
mod link;
mod prose;
mod read;
#[cfg(test)]
mod tests;

pub use error::LessonError;
pub use link::{Link, Moment};
pub use prose::{Block, BlockKind, Phrase};
pub use read::{Attachment, EXTENSIONS, Lesson};
