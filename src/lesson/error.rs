//! What can be wrong with a lesson. Each is worded to follow a colon.

use crate::source::{LineNumber, NotText};

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum LessonError {
    #[error(transparent)]
    NotText(#[from] NotText),
    #[error("it has no program; put one in a code block that opens with ``` file=NAME.src")]
    NoProgram,
    #[error("its text is longer than {0} bytes")]
    TooLong(usize),
    #[error("line {line}: {mistake}")]
    At { line: LineNumber, mistake: Mistake },
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Mistake {
    #[error("a link cannot say `{0}`; it can say {known}", known = KNOWN_WORDS)]
    UnknownWord(String),
    #[error("`{0}` needs a value, as in `{0}=…`")]
    NoValue(String),
    #[error("`{word}` takes a number from {least}, and `{value}` is none")]
    NotANumber {
        word: String,
        value: String,
        least: u8,
    },
    #[error("`{word}` means nothing without `{needed}` before it")]
    Alone {
        word: &'static str,
        needed: &'static str,
    },
    #[error("there is no panel `{0}`")]
    UnknownPanel(String),
    #[error("`{0}` is a path; a lesson's files are inside it, and have only names")]
    Path(String),
    #[error("a lesson has one program and perhaps its source, and this is a third file")]
    ThirdFile,
    #[error("a lesson has one input, and this is a second")]
    SecondInput,
}

const KNOWN_WORDS: &str =
    "step, reach, visit, phase, line, show, memory, plot, array, length and compare";
