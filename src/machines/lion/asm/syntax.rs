//! How the shared lexer cuts LION assembly into tokens.

use crate::source::Syntax;

/// A *sigil* is a mark with which a word may begin: `$` for a register, and `.` for a label.
pub static SYNTAX: Syntax = Syntax {
    line_comments: &["//"],
    block_comments: false,
    quotes: &['"', '\''],
    escapes: true,
    sigils: &['$', '.'],
    joiners: &['-'],
    punctuation: &[",", ":", "(", ")", "[", "]", "-", "="],
    newlines: true,
};
