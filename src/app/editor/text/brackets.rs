//! Finds the partner of a bracket. It looks at tokens, so one in a string or a comment is none.

use super::content::Text;
use super::tokens::{Lexeme, index_at};
use crate::source::TokenKind;

/// Each opening bracket, and the one that closes it.
const BRACKETS: [(&str, &str); 3] = [("(", ")"), ("[", "]"), ("{", "}")];

/// The offsets of two brackets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BracketPair {
    pub at_cursor: usize,
    /// `None` if it has none.
    pub partner: Option<usize>,
}

/// Of the bracket after the cursor, or else of the one before it.
pub fn pair_at(text: &Text, cursor: usize) -> Option<BracketPair> {
    pair_of(text, cursor).or_else(|| pair_of(text, cursor.checked_sub(1)?))
}

fn pair_of(text: &Text, offset: usize) -> Option<BracketPair> {
    let tokens = text.lexemes();
    let index = index_at(tokens, offset)?;
    let bracket = punctuation(text, &tokens[index])?;
    for (opening, closing) in BRACKETS {
        let partner = if bracket == opening {
            balance(text, tokens[index..].iter(), opening, closing)
        } else if bracket == closing {
            balance(text, tokens[..=index].iter().rev(), closing, opening)
        } else {
            continue;
        };
        return Some(BracketPair {
            at_cursor: offset,
            partner,
        });
    }
    None
}

/// Where as many of `partner` have been met as of `own`. The first of `tokens` is an `own`.
fn balance<'a>(
    text: &Text,
    tokens: impl Iterator<Item = &'a Lexeme>,
    own: &str,
    partner: &str,
) -> Option<usize> {
    let mut depth = 0;
    for token in tokens {
        match punctuation(text, token) {
            Some(sign) if sign == own => depth += 1,
            Some(sign) if sign == partner => depth -= 1,
            _ => {}
        }
        if depth == 0 {
            return Some(token.span.start);
        }
    }
    None
}

fn punctuation<'a>(text: &'a Text, token: &Lexeme) -> Option<&'a str> {
    match token.kind {
        TokenKind::Punctuation => Some(&text.as_str()[token.span.range()]),
        _ => None,
    }
}
