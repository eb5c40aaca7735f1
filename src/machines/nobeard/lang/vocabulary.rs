//! The language's words and punctuation, for the parser and for the editor's colours.

use super::types::Scalar;
use crate::machine::WordClass;
use crate::source::{Syntax, Token, TokenKind};

pub static SYNTAX: Syntax = Syntax {
    line_comments: &["#"],
    block_comments: false,
    quotes: &['"', '\''],
    escapes: false,
    sigils: &[],
    joiners: &[],
    // The last five are in no program, but get better errors from the parser than from the lexer.
    punctuation: &[
        "&&", "||", "!", "+", "-", "*", "/", "%", "<", "<=", "==", "!=", ">=", ">", ";", ",", "(",
        ")", "[", "]", "=", "{", "}", "&", "|", "//",
    ],
    newlines: false,
};

pub const KEYWORDS: [&str; 10] = [
    "unit", "do", "done", "if", "else", "put", "putln", "get", "true", "false",
];

pub fn keywords() -> Vec<&'static str> {
    let mut words = KEYWORDS.to_vec();
    words.extend(Scalar::ALL.map(Scalar::name));
    words
}

pub fn classify(word: &str) -> WordClass {
    if matches!(word, "put" | "putln" | "get") {
        WordClass::Mnemonic
    } else if KEYWORDS.contains(&word) {
        WordClass::Keyword
    } else if Scalar::named(word).is_some() {
        WordClass::Type
    } else {
        WordClass::Name
    }
}

/// Whether it is a word that the language does not keep for itself.
pub fn is_name(token: Token) -> bool {
    token.kind == TokenKind::Word && classify(token.text) == WordClass::Name
}
