//! One line of text in a picture.

use super::ink::Ink;
use eframe::egui::{Align2, FontFamily, Pos2, Rect, vec2};

/// How wide a character is for each point of its font's size. In prose that is only a fair guess.
const CODE_WIDTH: f32 = 0.603;
const PROSE_WIDTH: f32 = 0.56;

#[derive(Clone, Debug, PartialEq)]
pub struct Text {
    pub words: String,
    pub family: FontFamily,
    pub size: f32,
    pub ink: Ink,
    /// Which point of the text is at `place`.
    pub anchor: Align2,
    pub place: Pos2,
    /// A text that is wider than this is made smaller, and at worst cut short.
    pub room: f32,
}

impl Text {
    pub const CODE_SIZE: f32 = 12.0;
    pub const PROSE_SIZE: f32 = 11.0;

    /// In the font of code, centred on `place`.
    pub fn code(words: impl Into<String>, place: Pos2) -> Self {
        Self {
            words: words.into(),
            family: FontFamily::Monospace,
            size: Self::CODE_SIZE,
            ink: Ink::Text,
            anchor: Align2::CENTER_CENTER,
            place,
            room: f32::INFINITY,
        }
    }

    /// A quiet caption, centred on `place`.
    pub fn prose(words: impl Into<String>, place: Pos2) -> Self {
        Self {
            family: FontFamily::Proportional,
            size: Self::PROSE_SIZE,
            ink: Ink::Dim,
            ..Self::code(words, place)
        }
    }

    /// It starts at its place.
    #[must_use]
    pub const fn starting(mut self) -> Self {
        self.anchor = Align2::LEFT_CENTER;
        self
    }

    /// It ends at its place.
    #[must_use]
    pub const fn ending(mut self) -> Self {
        self.anchor = Align2::RIGHT_CENTER;
        self
    }

    #[must_use]
    pub const fn inked(mut self, ink: Ink) -> Self {
        self.ink = ink;
        self
    }

    #[must_use]
    pub const fn sized(mut self, size: f32) -> Self {
        self.size = size;
        self
    }

    #[must_use]
    pub const fn within(mut self, room: f32) -> Self {
        self.room = room;
        self
    }

    /// How wide it would be with room to spare.
    pub fn natural_width(&self) -> f32 {
        let character_width = match self.family {
            FontFamily::Monospace => CODE_WIDTH,
            _ => PROSE_WIDTH,
        };
        self.words.chars().count() as f32 * character_width * self.size
    }

    pub fn rect(&self) -> Rect {
        let width = self.natural_width().min(self.room);
        self.anchor.anchor_size(self.place, vec2(width, self.size))
    }
}

/// How wide so many characters of [`Text::code`] are.
pub fn code_width(characters: usize) -> f32 {
    characters as f32 * CODE_WIDTH * Text::CODE_SIZE
}

/// At most `length` characters, of which the last then shows that there were more.
pub fn shortened(text: &str, length: usize) -> String {
    if text.chars().count() <= length {
        return text.to_owned();
    }
    let mut start: String = text.chars().take(length.saturating_sub(1)).collect();
    start.push('…');
    start
}

/// Breaks a text of [`Text::prose`] between words, into lines that fit `room`.
pub fn wrapped(text: &str, room: f32) -> Vec<String> {
    let columns = (room / (PROSE_WIDTH * Text::PROSE_SIZE)) as usize;
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < columns => {
                line.push(' ');
                line.push_str(word);
            }
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}
