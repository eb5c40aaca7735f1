//! The language's tokens, keywords and built-in names.

use super::tree::Builtin;
use super::types::Types;
use crate::machine::WordClass;
use crate::machines::lion::devices;
use crate::source::Syntax;

/// What the shared lexer needs to cut a text into tokens.
pub static SYNTAX: Syntax = Syntax {
    line_comments: &["//"],
    block_comments: true,
    quotes: &['"', '\''],
    escapes: true,
    sigils: &[],
    joiners: &[],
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

/// The name and address of each built-in `int*` constant.
pub const DEVICES: [(&str, u16); 5] = [
    ("VRAM", devices::SCREEN),
    ("KEYS", devices::KEYS),
    ("DELAY", devices::DELAY),
    ("SOUND", devices::SOUND),
    ("FRAME", devices::FRAME),
];

pub fn is_builtin_type(word: &str) -> bool {
    Types::builtin(word).is_some()
}

pub fn keywords() -> Vec<&'static str> {
    let mut words = KEYWORDS.to_vec();
    words.extend(Types::NAMED.map(|(name, _)| name));
    words.extend(Builtin::ALL.map(Builtin::name));
    words.extend(DEVICES.map(|(name, _)| name));
    words
}

/// How the editor colours a word.
pub fn classify(word: &str) -> WordClass {
    if KEYWORDS.contains(&word) {
        WordClass::Keyword
    } else if is_builtin_type(word) {
        WordClass::Type
    } else if Builtin::ALL.iter().any(|builtin| builtin.name() == word) {
        WordClass::Mnemonic
    } else if DEVICES.iter().any(|&(name, _)| name == word) {
        WordClass::Register
    } else {
        WordClass::Name
    }
}
