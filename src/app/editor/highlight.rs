//! Colours for source, from the same lexer that builds it.

use crate::app::look::Palette;
use crate::machine::{Language, WordClass};
use crate::source::{Lexer, Token, TokenKind};
use eframe::egui::text::LayoutJob;
use eframe::egui::{Color32, FontId, TextFormat};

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

/// Each token of one line, with the column at which it starts.
pub fn colour_words<'a>(
    language: &'a Language,
    line: &'a str,
    palette: &'a Palette,
) -> impl Iterator<Item = (usize, &'a str, Color32)> {
    Lexer::new(language.syntax, line).map(|token| {
        (
            line[..token.span.start].chars().count(),
            token.text,
            colour_of(&token, language, palette),
        )
    })
}

pub fn highlight(language: &Language, text: &str, palette: &Palette, font: &FontId) -> LayoutJob {
    let mut job = LayoutJob::default();
    let mut append = |text: &str, colour| {
        job.append(
            text,
            0.0,
            TextFormat {
                line_height: Some(super::line_height(font)),
                ..TextFormat::simple(font.clone(), colour)
            },
        )
    };
    // Blanks join the run before them: fewer sections lay out faster.
    let (mut start, mut colour) = (0, palette.text);
    for token in Lexer::new(language.syntax, text) {
        let next = colour_of(&token, language, palette);
        if next != colour && token.kind != TokenKind::Newline {
            append(&text[start..token.span.start], colour);
            (start, colour) = (token.span.start, next);
        }
    }
    append(&text[start..], colour);
    job
}
