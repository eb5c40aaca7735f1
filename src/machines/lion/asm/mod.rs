//! The assembler. [`parse`] turns the text into statements, and expands the [`macros`]. Then
//! [`layout`] gives each statement its address, and encodes it.

mod directives;
mod layout;
pub(super) mod literals;
mod macros;
mod parse;
mod statement;
mod syntax;

pub use macros::reference;

use super::isa::Opcode;
use super::registers::register_named;
use crate::machine::{Built, Language, Level, Pictures, WordClass};
use crate::source::Report;
use directives::Directive;
use macros::Macro;
use syntax::SYNTAX;

pub const LANGUAGE: Language = Language {
    name: "LION assembly",
    extension: "lasm",
    level: Level::Assembly,
    syntax: &SYNTAX,
    classify,
    keywords: Vec::new,
    build: assemble,
    stages: &[],
    pictures: Pictures::NONE,
    precedence: None,
    starter: STARTER,
};

const STARTER: &str = "\
// Prints a number and lights a pixel.
const SCREEN = 0x8000
const PRINT_NUMBER = 0x8814

    li $t0, 6
    addi $t0, $t0, 36
    sw $t0, PRINT_NUMBER($zero)

    li $t1, 1056            // row 16 of 64 pixels each, column 32
    li $t2, 5               // green
    sw $t2, SCREEN($t1)
    hlt
";

/// Gives `None` exactly when it reports an error.
pub fn assemble(text: &str, report: &mut Report) -> Option<Built> {
    let unit = parse::parse(text, report);
    layout::lay_out(text, &unit, report)
}

/// What kind of word this is, so that the editor can colour it.
fn classify(word: &str) -> WordClass {
    if word.starts_with('.') {
        WordClass::Label
    } else if register_named(word).is_some() {
        WordClass::Register
    } else if Opcode::named(word).is_some() || Macro::named(word).is_some() {
        WordClass::Mnemonic
    } else if Directive::named(word).is_some() {
        WordClass::Keyword
    } else {
        WordClass::Name
    }
}
