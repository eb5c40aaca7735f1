//! The tokens of a text that is being edited.
//!
//! The lexer remembers nothing from one token to the next, and hardly looks beyond the one that it
//! reads. So after an edit, the tokens that end a little before it still hold. From there the text
//! is read again, until a token after the edit starts just where an old one did. From that one on,
//! the old tokens hold again, and only have to be moved. Usually that is a few tokens of work.
//! After a `/*` it is as far as the new comment reaches.

use super::change::Place;
use crate::source::{Lexer, Span, Syntax, TokenKind};

/// In bytes. No language has to look farther past a token to know that it has ended.
const LOOKAHEAD: usize = 8;

/// A token that does not borrow its text, and so can outlive an edit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    pub kind: TokenKind,
    pub span: Span,
}

/// What an edit has done to a text.
pub struct Damage {
    /// Where it began, and where that line starts.
    pub start: usize,
    pub line_start: usize,
    /// Where the text that follows it was, and where that is now.
    pub old_end: usize,
    pub new_end: usize,
}

/// The tokens of `text` from `start` on, which is not inside of one.
pub fn lex(syntax: &'static Syntax, text: &str, start: usize) -> impl Iterator<Item = Lexeme> {
    Lexer::new(syntax, &text[start..]).map(move |token| Lexeme {
        kind: token.kind,
        span: Span::new(start + token.span.start, start + token.span.end),
    })
}

/// Makes `tokens` those of `text` again.
pub fn repair(tokens: &mut Vec<Lexeme>, syntax: &'static Syntax, text: &str, damage: &Damage) {
    let kept = count_unharmed(tokens, damage);
    let restart = tokens[..kept].last().map_or(0, |token| token.span.end);

    let mut fresh = Vec::new();
    let mut first_moved = tokens.len();
    for token in lex(syntax, text, restart) {
        if let Some(distance) = token.span.start.checked_sub(damage.new_end)
            && let Some(index) = index_at(tokens, damage.old_end + distance)
        {
            first_moved = index;
            break;
        }
        fresh.push(token);
    }

    for token in &mut tokens[first_moved..] {
        token.span.start = token.span.start - damage.old_end + damage.new_end;
        token.span.end = token.span.end - damage.old_end + damage.new_end;
    }
    tokens.splice(kept..first_moved, fresh);
}

/// How many tokens at the start still hold.
fn count_unharmed(tokens: &[Lexeme], damage: &Damage) -> usize {
    let far_before = tokens.partition_point(|token| token.span.end + LOOKAHEAD < damage.start);
    let before = &tokens[..far_before];
    // A stray quote is the exception: it looks for its partner all along its line.
    let above = before.partition_point(|token| token.span.end <= damage.line_start);
    let mut on_line = before[above..].iter();
    match on_line.position(|token| token.kind == TokenKind::Stray) {
        Some(index) => above + index,
        None => far_before,
    }
}

/// Of the token that starts at `offset`.
pub fn index_at(tokens: &[Lexeme], offset: usize) -> Option<usize> {
    let found = tokens.binary_search_by_key(&offset, |token| token.span.start);
    found.ok()
}

/// Those that have a byte in `place`, or go right across it.
pub fn overlapping(tokens: &[Lexeme], place: Place) -> &[Lexeme] {
    let first = tokens.partition_point(|token| token.span.end <= place.start);
    let end = tokens.partition_point(|token| token.span.start < place.end);
    &tokens[first..end]
}
