//! How LanCE is spelt, for the parser and the editor.

use crate::machine::WordClass;
use crate::source::Syntax;

pub static SYNTAX: Syntax = Syntax {
    line_comments: &["//"],
    block_comments: true,
    quotes: &[],
    escapes: false,
    sigils: &[],
    joiners: &[],
    punctuation: &[
        "{", "}", "[", "]", "(", ")", ";", ",", "=", "+", "-", "*", "/", "&", "|", "!", "<", ">",
        "<<", ">>", "==", "!=", "<=", ">=", "&&", "||", "%", "^",
    ],
    newlines: false,
};

/// The same without the last two operators, which came with ACSE 2.
pub static FIRST_SYNTAX: Syntax = Syntax {
    punctuation: SYNTAX.punctuation.split_at(SYNTAX.punctuation.len() - 2).0,
    ..SYNTAX
};

pub const KEYWORDS: [&str; 8] = [
    "do", "else", "if", "int", "read", "return", "while", "write",
];

/// What a new file starts with.
pub const STARTER: &str = "\
// Writes the squares of 1 to 5.
int i;
i = 1;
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
