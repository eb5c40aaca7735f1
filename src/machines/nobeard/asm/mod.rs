//! The assembler: strings first, then instructions and labels in free form.
//!
//! A jump may name a label that comes later, so this takes two passes. `parse` reads the statements
//! and counts their bytes, which gives each label its address. `layout` then writes the bytes, with
//! every address known. The two agree because an instruction's length follows from its opcode.

mod layout;
mod parse;

use super::isa::Opcode;
use crate::machine::{Built, Language, Level, Pictures, WordClass};
use crate::source::Report;

pub const LANGUAGE: Language = Language {
    name: "NoBeard assembly",
    extension: "na",
    level: Level::Assembly,
    syntax: &parse::SYNTAX,
    classify,
    keywords: Vec::new,
    build: assemble,
    stages: &[],
    pictures: Pictures::NONE,
    precedence: None,
    starter: STARTER,
};

const STARTER: &str = r#""Hello!"

lit 0    # where the string starts
lit 6    # its length
lit 0    # the column width
out 2    # print it
out 3    # new line
halt
"#;

fn classify(word: &str) -> WordClass {
    if Opcode::named(word).is_some() {
        WordClass::Mnemonic
    } else if word.starts_with('.') {
        WordClass::Label
    } else {
        WordClass::Name
    }
}

pub fn assemble(text: &str, report: &mut Report) -> Option<Built> {
    let assembly = parse::parse(text, report);
    // Even after an error, so that one build also reports the labels that are unknown.
    layout::lay_out(assembly, text, report)
}

/// Writes `text` as a string, or as several in a row if it has both kinds of quote.
pub fn quote(text: &str) -> String {
    if !text.contains('"') {
        return format!("\"{text}\"");
    }
    if !text.contains('\'') {
        return format!("'{text}'");
    }
    // At each double quote: end the string, give that character in single quotes, and begin anew.
    let spliced = text.replace('"', r#"" '"' ""#);
    format!("\"{spliced}\"")
}
