//! The words and punctuation of the assembly language.

use crate::machine::WordClass;
use crate::machines::mace::isa::Opcode;
use crate::source::{Syntax, Token, TokenKind};

pub static SYNTAX: Syntax = Syntax {
    line_comments: &[],
    block_comments: true,
    quotes: &[],
    escapes: false,
    sigils: &['.'],
    joiners: &[],
    // The last two are only known so that the error can say how comments are written.
    punctuation: &[":", ",", "(", ")", "#", "-", "//", ";"],
    newlines: false,
};

/// A directive is an order to the assembler, not to the machine.
pub const DIRECTIVES: [&str; 4] = [".data", ".text", ".word", ".space"];

/// How the editor colours a word.
pub fn classify(word: &str) -> WordClass {
    if is_directive(word) {
        WordClass::Keyword
    } else if is_register(word) {
        WordClass::Register
    } else if is_mnemonic(word) {
        WordClass::Mnemonic
    } else {
        WordClass::Label
    }
}

fn is_directive(word: &str) -> bool {
    DIRECTIVES
        .iter()
        .any(|directive| directive.eq_ignore_ascii_case(word))
}

pub fn is_data_directive(word: &str) -> bool {
    word.eq_ignore_ascii_case(".word") || word.eq_ignore_ascii_case(".space")
}

pub fn is_mnemonic(word: &str) -> bool {
    Opcode::named(word).is_some()
}

/// Whether `word` is written like a register, as even `R99` is.
pub fn is_register(word: &str) -> bool {
    register_digits(word).is_some()
}

/// The digits of a word such as `R12`, whether or not there is such a register.
pub fn register_digits(word: &str) -> Option<&str> {
    let digits = word.strip_prefix(['R', 'r'])?;
    let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    is_number.then_some(digits)
}

/// Whether `token` can be a label or a mnemonic.
pub fn is_name(token: Token) -> bool {
    token.kind == TokenKind::Word && !token.text.starts_with('.') && !is_register(token.text)
}
