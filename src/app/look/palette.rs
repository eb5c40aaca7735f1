//! Two themes with one scheme: teal for what can be done, amber for where the machine is, violet
//! for what has just changed and red for what stops it.

use eframe::egui::{Color32, Theme, Ui};

pub struct Palette {
    /// Behind the toolbars and between the panels.
    pub chrome: Color32,
    pub panel: Color32,
    pub control: Color32,
    pub line: Color32,
    pub text: Color32,
    pub dim: Color32,
    pub accent: Color32,
    pub current: Color32,
    pub changed: Color32,
    pub danger: Color32,
    pub keyword: Color32,
    pub literal: Color32,
    pub quoted: Color32,
    pub register: Color32,
    /// For things that only have to be told from their neighbours. None is amber or red.
    series: [Color32; Self::SERIES_LENGTH],
}

/// Makes a colour from a number written as 0xRRGGBB.
const fn rgb(code: u32) -> Color32 {
    let [_, red, green, blue] = code.to_be_bytes();
    Color32::from_rgb(red, green, blue)
}

pub static DARK: Palette = Palette {
    chrome: rgb(0x0D131B),
    panel: rgb(0x151D28),
    control: rgb(0x243040),
    line: rgb(0x2C394A),
    text: rgb(0xDDE5EE),
    dim: rgb(0x8C9BAE),
    accent: rgb(0x45D6BF),
    current: rgb(0xFFC454),
    changed: rgb(0xD6A2FF),
    danger: rgb(0xFF7A7A),
    keyword: rgb(0xFF94B8),
    literal: rgb(0xFFB380),
    quoted: rgb(0xA8DC86),
    register: rgb(0x82BCFF),
    series: [
        rgb(0x5AA9FF),
        rgb(0x7FD36B),
        rgb(0xF08BD0),
        rgb(0x4FD4DD),
        rgb(0xC9CF5A),
        rgb(0xA595FF),
        rgb(0xD6A785),
    ],
};

pub static LIGHT: Palette = Palette {
    chrome: rgb(0xECEAE3),
    panel: rgb(0xFDFCF9),
    control: rgb(0xDDDAD0),
    line: rgb(0xCFCBBF),
    text: rgb(0x1C2530),
    dim: rgb(0x5C6673),
    accent: rgb(0x00756A),
    current: rgb(0xA86400),
    changed: rgb(0x7B2FC4),
    danger: rgb(0xC42B2B),
    keyword: rgb(0xB0205F),
    literal: rgb(0xA34A00),
    quoted: rgb(0x35720F),
    register: rgb(0x1559B7),
    series: [
        rgb(0x1F6FD6),
        rgb(0x3A8A1E),
        rgb(0xBC3A94),
        rgb(0x00879A),
        rgb(0x7D8200),
        rgb(0x6A4FE0),
        rgb(0x8C5A38),
    ],
};

impl Palette {
    pub const SERIES_LENGTH: usize = 7;

    pub fn of(ui: &Ui) -> &'static Self {
        Self::of_theme(Theme::from_dark_mode(ui.visuals().dark_mode))
    }

    pub fn of_theme(theme: Theme) -> &'static Self {
        match theme {
            Theme::Dark => &DARK,
            Theme::Light => &LIGHT,
        }
    }

    /// The colours come round again after a few.
    pub const fn series(&self, index: usize) -> Color32 {
        self.series[index % self.series.len()]
    }

    /// A panel's background with some of `colour` mixed in. `amount` is from 0 to 1.
    pub fn tint(&self, colour: Color32, amount: f32) -> Color32 {
        self.panel.lerp_to_gamma(colour, amount)
    }

    /// A tint that is easy to see, and on which text stays readable.
    pub fn wash(&self, colour: Color32) -> Color32 {
        self.tint(colour, 0.2)
    }
}
