//! A lesson's text, as a flat list of blocks for the window to set.

use super::link::Link;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    pub kind: BlockKind,
    /// How many lists and quotations it is in.
    pub depth: usize,
    pub phrases: Vec<Phrase>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum BlockKind {
    /// Of this level, from 1.
    Heading(usize),
    Paragraph,
    /// With its number or its bullet.
    Item(String),
    Code,
    Rule,
}

/// Words that look alike, and lead to the same place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Phrase {
    pub text: String,
    pub style: Style,
    pub link: Option<Link>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Style {
    pub is_strong: bool,
    pub is_emphasised: bool,
    pub is_code: bool,
}

impl Block {
    pub fn text(&self) -> String {
        self.phrases
            .iter()
            .map(|phrase| phrase.text.as_str())
            .collect()
    }
}
