//! The IR assembler: `parse` reads the statements, and `layout` gives them addresses.

mod layout;
mod parse;

use super::macros::Operation;
use crate::machine::{Built, Language, Level, WordClass};
use crate::source::{Report, Syntax};

static SYNTAX: Syntax = Syntax {
    line_comment: Some(";"),
    block_comments: false,
    quotes: &['"'],
    escapes: false,
    sigils: &['.', '$'],
    // No program has a comma, but the parser's error for one is better than the lexer's.
    punctuation: &[":", "-", ","],
    newlines: true,
};

pub const LANGUAGE: Language = Language {
    name: "CSC488 IR",
    extension: "ir",
    level: Level::Assembly,
    syntax: &SYNTAX,
    classify,
    build: assemble,
    stages: &[],
    starter: "SECTION .code\n    PUSH 6\n    PUSH 7\n    MUL\n    PRINTI\n    PUSH 10    ; a line feed\n    PRINTC\n    HALT\n",
};

fn classify(word: &str) -> WordClass {
    match Operation::named(word) {
        Some(_) => WordClass::Mnemonic,
        None if parse::is_section(word) || parse::truth_value(word).is_some() => WordClass::Keyword,
        None => WordClass::Label,
    }
}

fn assemble(text: &str, report: &mut Report) -> Option<Built> {
    let built = layout::lay_out(&parse::parse(text, report), text, report);
    built.filter(|_| !report.has_errors())
}
