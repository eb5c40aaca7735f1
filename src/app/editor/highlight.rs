//! Paints source in its colours, which come from the same lexer that builds it.

use super::page::{Page, ShownRow};
use super::text::Cell;
use crate::app::look::{Palette, Row};
use crate::machine::{Language, WordClass};
use crate::source::{Lexer, Token, TokenKind};
use eframe::egui::{Color32, Shape, TextStyle, Ui, pos2};

/// Paints one line of code into `row`, from `column` on.
pub fn paint_code(row: &Row, column: usize, line: &str, language: &Language, palette: &Palette) {
    for token in Lexer::new(language.syntax, line) {
        let offset = line[..token.span.start].chars().count();
        let colour = colour_of(&token, language, palette);
        row.text(column + offset, token.text, colour);
    }
}

/// The characters of the page.
pub fn lettering(ui: &Ui, page: &Page, language: &Language) -> Vec<Shape> {
    let text = page.text.as_str();
    let mut shapes = Vec::new();
    for row in &page.rows {
        for token in page.text.tokens_in(row.visible()) {
            let colour = colour_of(&token, language, Palette::of(ui));
            let is_before = |offset| move |cell: &Cell| cell.place.start < offset;
            let first = row.cells.partition_point(is_before(token.span.start));
            let end = row.cells.partition_point(is_before(token.span.end));
            for run in row.cells[first..end].chunk_by(|one, next| go_together(text, one, next)) {
                shapes.push(shape_of(ui, page, row, run, colour));
            }
        }
    }
    shapes
}

/// `run` has at least one cell.
fn shape_of(ui: &Ui, page: &Page, row: &ShownRow, run: &[Cell], colour: Color32) -> Shape {
    let place = run[0].place.start..run[run.len() - 1].place.end;
    let letters = page.text.as_str()[place].to_owned();
    let font = TextStyle::Monospace.resolve(ui.style());
    let galley = ui.painter().layout_no_wrap(letters, font, colour);
    let left = page.x_of_column(row, run[0].column);
    let top = row.band.center().y - galley.size().y / 2.0;
    Shape::galley(pos2(left, top), galley, colour)
}

/// Only ASCII is sure to be a column wide, so other characters are put on the grid one by one. But
/// in the scripts from Hebrew to Myanmar, a letter's form or place depends on its neighbours.
fn go_together(text: &str, one: &Cell, next: &Cell) -> bool {
    let pair = &text[one.place.start..next.place.end];
    let is_plain = |character| matches!(character, ' '..='~');
    let is_joined = |character| matches!(character, '\u{590}'..='\u{109F}');
    pair.chars().all(is_plain) || pair.chars().all(is_joined)
}

pub const fn colour_of_word(class: WordClass, palette: &Palette) -> Color32 {
    match class {
        WordClass::Keyword => palette.keyword,
        WordClass::Mnemonic => palette.accent,
        WordClass::Type | WordClass::Register => palette.register,
        WordClass::Label => palette.quoted,
        WordClass::Name => palette.text,
    }
}

fn colour_of(token: &Token, language: &Language, palette: &Palette) -> Color32 {
    match token.kind {
        TokenKind::Word => colour_of_word((language.classify)(token.text), palette),
        TokenKind::Number => palette.literal,
        TokenKind::Quoted | TokenKind::UnclosedQuote => palette.quoted,
        TokenKind::Comment | TokenKind::UnclosedComment => palette.dim,
        TokenKind::Stray => palette.danger,
        TokenKind::Punctuation | TokenKind::Newline | TokenKind::End => palette.text,
    }
}
