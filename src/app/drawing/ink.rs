//! Colours by what they mean. The theme says what they look like.

use crate::app::look::Palette;
use eframe::egui::Color32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    Text,
    Dim,
    /// For what is only there to be seen past, such as an idle wire.
    Faint,
    /// What the picture is drawn on.
    Paper,
    Control,
    Accent,
    Current,
    Changed,
    Danger,
    Register,
    Literal,
    Label,
    Series(usize),
}

impl Ink {
    pub fn colour(self, palette: &Palette) -> Color32 {
        match self {
            Self::Text => palette.text,
            Self::Dim => palette.dim,
            Self::Faint => palette.tint(palette.dim, 0.45),
            Self::Paper => palette.panel,
            Self::Control => palette.control,
            Self::Accent => palette.accent,
            Self::Current => palette.current,
            Self::Changed => palette.changed,
            Self::Danger => palette.danger,
            Self::Register => palette.register,
            Self::Literal => palette.literal,
            Self::Label => palette.quoted,
            Self::Series(index) => palette.series(index),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fill {
    Solid(Ink),
    /// Paper with this much of the ink in it, from 0 to 1.
    Tint(Ink, f32),
}

impl Fill {
    pub const PAPER: Self = Self::Solid(Ink::Paper);

    /// Easy to see, and text on it stays readable.
    pub const fn wash(ink: Ink) -> Self {
        Self::Tint(ink, 0.2)
    }

    pub fn colour(self, palette: &Palette) -> Color32 {
        match self {
            Self::Solid(ink) => ink.colour(palette),
            Self::Tint(ink, amount) => palette.tint(ink.colour(palette), amount),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pen {
    pub ink: Ink,
    pub width: f32,
    pub is_dashed: bool,
}

impl Pen {
    /// Leaves no mark.
    pub const NONE: Self = Self::new(Ink::Paper, 0.0);

    pub const fn new(ink: Ink, width: f32) -> Self {
        Self {
            ink,
            width,
            is_dashed: false,
        }
    }

    pub const fn thin(ink: Ink) -> Self {
        Self::new(ink, 1.0)
    }

    pub const fn bold(ink: Ink) -> Self {
        Self::new(ink, 2.0)
    }

    #[must_use]
    pub const fn dashed(mut self) -> Self {
        self.is_dashed = true;
        self
    }
}
