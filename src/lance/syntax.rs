//! How LanCE is spelt, for the parser and the editor.

use crate::machine::WordClass;
use crate::source::Syntax;

pub static SYNTAX: Syntax = Syntax {
    line_comment: Some("//"),
    block_comments: true,
    quotes: &[],
    escapes: false,
    sigils: &[],
    // `%` is only known so that the error can say what to write instead.
    punctuation: &[
        "{", "}", "[", "]", "(", ")", ";", ",", "=", "+", "-", "*", "/", "&", "|", "!", "<", ">",
        "<<", ">>", "==", "!=", "<=", ">=", "&&", "||", "%",
    ],
    newlines: false,
};

pub const KEYWORDS: [&str; 8] = [
    "do", "else", "if", "int", "read", "return", "while", "write",
];

/// What a new file starts with.
pub const STARTER: &str = "\
// Writes the squares of 1 to 5.
int i = 1;
while (i <= 5) {
    write(i * i);
    i = i + 1;
}
";

/// How the editor colours a word.
pub fn classify(word: &str) -> WordClass {
    match word {
        "int" => WordClass::Type,
        "read" | "write" => WordClass::Mnemonic,
        word if KEYWORDS.contains(&word) => WordClass::Keyword,
        _ => WordClass::Name,
    }
}
