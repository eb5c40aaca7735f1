//! Something that the window has to tell the user.

use std::fmt::Display;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Notice {
    /// Shown in the status bar until the next action.
    Done(String),
    /// Shown in a banner until it is dismissed.
    Problem(String),
}

impl Notice {
    pub fn problem(error: impl Display) -> Self {
        Self::Problem(sentence(&error.to_string()))
    }
}

/// Errors are worded to follow "error: ". The window shows them alone.
pub fn sentence(text: &str) -> String {
    let mut characters = text.chars();
    let first: String = characters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .collect();
    format!(
        "{first}{}{}",
        characters.as_str(),
        if text.ends_with(['.', '?']) { "" } else { "." }
    )
}
