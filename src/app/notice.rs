//! Something that the window has to tell the user.

use std::fmt::Display;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Notice {
    /// Shown in the status bar until the next action.
    Status(String),
    /// Shown in a banner until it is dismissed.
    Problem(String),
    /// That problem is past, so its banner goes.
    Solved(String),
}

impl Notice {
    pub fn problem(error: impl Display) -> Self {
        Self::Problem(sentence(error))
    }
}

/// Errors are worded to follow "error: ". The window shows them alone, so this gives them a capital
/// and a full stop.
pub fn sentence(error: impl Display) -> String {
    let text = error.to_string();
    let mut characters = text.chars();
    let mut sentence = String::new();
    if let Some(first) = characters.next() {
        sentence.extend(first.to_uppercase());
    }
    sentence.extend(characters);
    if !sentence.ends_with(['.', '?']) {
        sentence.push('.');
    }
    sentence
}
