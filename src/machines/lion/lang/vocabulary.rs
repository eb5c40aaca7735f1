//! The language's tokens, keywords and built-in names.

use super::tree::Builtin;
use super::types::Types;
use crate::machine::WordClass;
use crate::machines::lion::devices;
use crate::source::Syntax;

pub static SYNTAX: Syntax = Syntax {
    line_comment: Some("//"),
    block_comments: true,
    quotes: &['"', '\''],
    escapes: true,
    sigils: &[],
    punctuation: &[
        "(", ")", "[", "]", "{", "}", ",", ";", ":", ".", "->", "=", "+", "-", "*", "/", "%", "<<",
        ">>", "&", "^", "|", "!", "~", "&&", "||", "==", "!=", "<", "<=", ">", ">=", "++", "--",
        "+=", "-=", "*=", "/=", "%=", "<<=", ">>=", "&=", "^=", "|=",
    ],
    newlines: false,
};

pub const KEYWORDS: [&str; 16] = [
    "as", "break", "const", "continue", "else", "false", "fn", "for", "func", "if", "let",
    "return", "struct", "true", "var", "while",
];

/// The built-in `int*` constants.
pub const DEVICES: [(&str, u16); 5] = [
    ("VRAM", devices::SCREEN),
    ("KEYS", devices::KEYS),
    ("DELAY", devices::DELAY),
    ("SOUND", devices::SOUND),
    ("FRAME", devices::FRAME),
];

pub fn classify(word: &str) -> WordClass {
    if KEYWORDS.contains(&word) {
        WordClass::Keyword
    } else if Types::NAMED.iter().any(|&(name, _)| name == word) {
        WordClass::Type
    } else if Builtin::ALL.iter().any(|builtin| builtin.name() == word) {
        WordClass::Mnemonic
    } else if DEVICES.iter().any(|&(name, _)| name == word) {
        WordClass::Register
    } else {
        WordClass::Name
    }
}
