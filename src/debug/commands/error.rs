//! What can be wrong with a command.

use crate::debug::{Refusal, SaveError};

/// The name of an unknown command is quoted up to this many characters.
const LONGEST_QUOTE: usize = 40;

/// Each is worded to follow "error: ": lower case, with no full stop.
#[derive(Debug, thiserror::Error)]
pub enum CommandError {
    /// The command was understood, and the session cannot do it.
    #[error(transparent)]
    Refused(#[from] Refusal),
    #[error(transparent)]
    NotSaved(#[from] SaveError),

    #[error("there is no command `{}`; {}", quote(typed), hint(*nearest))]
    Unknown {
        typed: String,
        nearest: Option<&'static str>,
    },
    #[error("`{typed}` could be {}", candidates.join(" or "))]
    Ambiguous {
        typed: String,
        candidates: Vec<&'static str>,
    },
    #[error("this command needs {0}")]
    Missing(&'static str),
    #[error("expected {expected}, found `{found}`")]
    Unexpected {
        expected: &'static str,
        found: String,
    },
    #[error("{0} is negative")]
    Negative(i64),
    #[error("`{0}` is not the number of a breakpoint")]
    NotABreakpoint(String),
    #[error("`/{0}` is no format; there are /d, /u, /x, /t and /c")]
    UnknownFormat(String),
    #[error("write it as `set PLACE = EXPR`")]
    NoAssignment,
    #[error("there is no display {0}")]
    NoDisplay(usize),
    #[error("frame 0 is the innermost")]
    BeyondInnermost,
    #[error("this program has no source")]
    NoSource,
    #[error("there is no instruction there")]
    NoInstruction,
}

/// What was typed may be anything, and a terminal would obey control characters.
fn quote(typed: &str) -> String {
    let start = typed.chars().take(LONGEST_QUOTE);
    start.flat_map(char::escape_debug).collect()
}

fn hint(nearest: Option<&str>) -> String {
    match nearest {
        Some(name) => format!("did you mean `{name}`?"),
        None => "`help` lists them".to_owned(),
    }
}
