//! The files of a machine's course that no extension and no magic number accounts for.

use super::Model;

pub struct OtherFiles {
    /// Whether a text is surely for this machine's assembler, whatever else is mixed into it.
    pub recognises: fn(text: &str) -> bool,
    pub variants: &'static [Variant],
    pub refused: &'static [RefusedFile],
}

impl OtherFiles {
    pub const NONE: Self = Self {
        recognises: |_| false,
        variants: &[],
        refused: &[],
    };
}

/// The machine as it was in another year. A program's text asks for it, and the user never does.
pub struct Variant {
    pub model: &'static Model,
    pub is_meant_by: fn(text: &str) -> bool,
}

/// A kind of file that students have, and that cannot be opened.
pub struct RefusedFile {
    pub extension: &'static str,
    /// What it is and what to open instead, worded to follow a colon.
    pub explanation: &'static str,
}
