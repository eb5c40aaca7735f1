//! How large a program may be.

use crate::source::{Diagnostic, Span};

/// The memory that a target has for code and data together. Each pass gives up once its own part
/// is larger, so that no time goes into a program that could never run.
#[derive(Clone, Copy)]
pub struct Capacity {
    pub words: usize,
}

impl Capacity {
    /// The error for a program that outgrows the memory at `span`.
    pub fn exceeded_at(self, span: Span) -> Diagnostic {
        let words = self.words;
        let message = format!("this does not fit: code and data share {words} words of memory");
        Diagnostic::error(span, message).hint("make the arrays smaller or the program shorter")
    }
}
