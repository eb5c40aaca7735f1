//! A text that always knows its lines and its tokens.

use super::change::Place;
use super::tokens::{self, Damage, Lexeme};
use crate::source::{LineIndex, LineNumber, Syntax, Token, TokenKind};
use std::ptr;

/// Stands in until the text's language is known.
static NO_SYNTAX: Syntax = Syntax {
    line_comments: &[],
    block_comments: false,
    quotes: &[],
    escapes: false,
    sigils: &[],
    joiners: &[],
    punctuation: &[],
    newlines: false,
};

pub struct Text {
    string: String,
    syntax: &'static Syntax,
    lines: LineIndex,
    tokens: Vec<Lexeme>,
    /// Counts the changes, so that others can tell when to forget what they know.
    revision: u64,
}

impl Default for Text {
    fn default() -> Self {
        Self {
            string: String::new(),
            syntax: &NO_SYNTAX,
            lines: LineIndex::new(""),
            tokens: Vec::new(),
            revision: 0,
        }
    }
}

impl Text {
    pub fn as_str(&self) -> &str {
        &self.string
    }

    pub const fn syntax(&self) -> &'static Syntax {
        self.syntax
    }

    pub const fn lines(&self) -> &LineIndex {
        &self.lines
    }

    pub const fn revision(&self) -> u64 {
        self.revision
    }

    pub fn line_of(&self, offset: usize) -> LineNumber {
        self.lines.line_of(offset)
    }

    /// Without its line end.
    pub fn line_around(&self, offset: usize) -> Place {
        self.lines.span_of(self.line_of(offset)).range()
    }

    pub(super) fn lexemes(&self) -> &[Lexeme] {
        &self.tokens
    }

    /// Those that have a byte in `place`.
    pub fn tokens_in(&self, place: Place) -> impl Iterator<Item = Token<'_>> {
        let lexemes = tokens::overlapping(&self.tokens, place);
        lexemes.iter().map(|lexeme| Token {
            kind: lexeme.kind,
            text: &self.string[lexeme.span.range()],
            span: lexeme.span,
        })
    }

    /// The word that touches `offset`. Of two, the later.
    pub fn word_at(&self, offset: usize) -> Option<Token<'_>> {
        let touching = self.tokens_in(offset.saturating_sub(1)..offset + 1);
        touching
            .filter(|token| token.kind == TokenKind::Word)
            .last()
    }

    pub(super) fn set_syntax(&mut self, syntax: &'static Syntax) {
        if !ptr::eq(self.syntax, syntax) {
            self.syntax = syntax;
            self.tokens = tokens::lex(syntax, &self.string, 0).collect();
        }
    }

    pub(super) fn replace(&mut self, place: Place, new_text: &str) {
        let damage = Damage {
            start: place.start,
            line_start: self.line_around(place.start).start,
            old_end: place.end,
            new_end: place.start + new_text.len(),
        };
        self.string.replace_range(place, new_text);
        self.lines = LineIndex::new(&self.string);
        tokens::repair(&mut self.tokens, self.syntax, &self.string, &damage);
        self.revision += 1;
    }
}
