//! The IR assembler: `parse` reads the statements, and `layout` turns them into words.
//!
//! Most of the course's groups wrote no IR. They have *listings*, which `parse` reads too, and the
//! `dump` that the course's machine prints.

pub mod dump;
mod layout;
pub mod macros;
mod parse;

use crate::machine::{Built, Language, Level, Pictures, WordClass};
use crate::source::Report;
use macros::Operation;

pub const LANGUAGE: Language = Language {
    name: "CSC488 IR",
    extension: "ir",
    level: Level::Assembly,
    syntax: &parse::LISTING_SYNTAX,
    classify,
    keywords: || vec!["SECTION", "$false", "$true"],
    build: assemble,
    stages: &[],
    pictures: Pictures::NONE,
    precedence: None,
    starter: STARTER,
};

const STARTER: &str = "\
SECTION .code
    PUSH 6
    PUSH 7
    MUL
    PRINTI
    PUSH 10    ; a line feed
    PRINTC
    HALT
";

fn classify(word: &str) -> WordClass {
    if Operation::named(word).is_some() {
        WordClass::Mnemonic
    } else if parse::is_section(word)
        || parse::truth_value(word).is_some()
        || dump::is_undefined(word)
    {
        WordClass::Keyword
    } else {
        WordClass::Label
    }
}

fn assemble(text: &str, report: &mut Report) -> Option<Built> {
    if dump::is_dump(text) {
        return dump::load(text, report);
    }
    let items = parse::parse(text, report);
    // Even after an error, so that one build also reports the labels that are unknown.
    let built = layout::lay_out(&items, text, report);
    if report.has_errors() { None } else { built }
}
