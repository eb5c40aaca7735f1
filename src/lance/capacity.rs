//! How large a program may be.

use crate::source::{Diagnostic, Span};

/// The room that a target has. Each pass gives up once its own part is larger, so that no time goes
/// into a program that could never run.
#[derive(Clone, Copy)]
pub enum Capacity {
    /// Code and data compete for one small memory.
    Shared {
        words: usize,
    },
    Separate {
        steps: usize,
        data_words: usize,
    },
}

impl Capacity {
    /// The most steps of three-address code.
    pub const fn steps(self) -> usize {
        match self {
            Self::Shared { words } => words,
            Self::Separate { steps, .. } => steps,
        }
    }

    /// Whether variables of this size leave room for any code.
    pub const fn has_room_beside(self, used_words: usize) -> bool {
        match self {
            Self::Shared { words } => used_words < words,
            Self::Separate { data_words, .. } => used_words <= data_words,
        }
    }

    /// The error for a program that outgrows the room at `span`.
    pub fn exceeded_at(self, span: Span) -> Diagnostic {
        let limit = match self {
            Self::Shared { words } => format!("code and data share {words} words of memory"),
            Self::Separate { steps, data_words } => {
                format!("the limits are {steps} operations and {data_words} words of data")
            }
        };
        let error = Diagnostic::error(span, format!("this does not fit: {limit}"));
        error.hint("make the arrays smaller or the program shorter")
    }
}
