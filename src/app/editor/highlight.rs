//! Colours for source, from the same lexer that builds it.

use crate::app::look::{Palette, Row};
use crate::machine::{Language, WordClass};
use crate::source::{Lexer, Token, TokenKind};
use eframe::egui::text::LayoutJob;
use eframe::egui::{Color32, FontId, Galley, TextFormat, TextStyle, Theme, Ui};
use std::sync::Arc;

/// A line's height, in font sizes.
const LINE_SPACING: f32 = 1.36;

/// Colours a text again only when it, or the theme, has changed.
#[derive(Default)]
pub struct Highlighter {
    job: LayoutJob,
    /// `None` until it has coloured something.
    theme: Option<Theme>,
}

impl Highlighter {
    pub fn lay_out(&mut self, ui: &Ui, language: &Language, text: &str) -> Arc<Galley> {
        let theme = Some(Theme::from_dark_mode(ui.visuals().dark_mode));
        if *self.job.text != *text || self.theme != theme {
            let font = TextStyle::Monospace.resolve(ui.style());
            self.job = highlight(language, text, Palette::of(ui), &font);
            self.theme = theme;
        }
        // egui keeps each line's layout only for as long as it is asked for it at every repaint.
        ui.fonts_mut(|fonts| fonts.layout_job(self.job.clone()))
    }
}

/// Paints one line of code into `row`, from `column` on.
pub fn paint_code(row: &Row, column: usize, line: &str, language: &Language, palette: &Palette) {
    for token in Lexer::new(language.syntax, line) {
        let offset = line[..token.span.start].chars().count();
        let colour = colour_of(&token, language, palette);
        row.text(column + offset, token.text, colour);
    }
}

/// Cuts the text into runs of one colour. Blanks and line ends join the run before them, because
/// fewer runs lay out faster.
fn highlight(language: &Language, text: &str, palette: &Palette, font: &FontId) -> LayoutJob {
    let mut job = LayoutJob::default();
    let mut run_start = 0;
    let mut run_colour = palette.text;
    for token in Lexer::new(language.syntax, text) {
        let colour = colour_of(&token, language, palette);
        if colour != run_colour && token.kind != TokenKind::Newline {
            let run = &text[run_start..token.span.start];
            job.append(run, 0.0, format(font, run_colour));
            run_start = token.span.start;
            run_colour = colour;
        }
    }
    job.append(&text[run_start..], 0.0, format(font, run_colour));
    job
}

fn format(font: &FontId, colour: Color32) -> TextFormat {
    TextFormat {
        line_height: Some((font.size * LINE_SPACING).round()),
        ..TextFormat::simple(font.clone(), colour)
    }
}

fn colour_of(token: &Token, language: &Language, palette: &Palette) -> Color32 {
    match token.kind {
        TokenKind::Word => match (language.classify)(token.text) {
            WordClass::Keyword => palette.keyword,
            WordClass::Mnemonic => palette.accent,
            WordClass::Type | WordClass::Register => palette.register,
            WordClass::Label => palette.quoted,
            WordClass::Name => palette.text,
        },
        TokenKind::Number => palette.literal,
        TokenKind::Quoted | TokenKind::UnclosedQuote => palette.quoted,
        TokenKind::Comment | TokenKind::UnclosedComment => palette.dim,
        TokenKind::Stray => palette.danger,
        TokenKind::Punctuation | TokenKind::Newline | TokenKind::End => palette.text,
    }
}
