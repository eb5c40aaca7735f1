//! The assembler: `parse` sorts the text into the `statement`s of two sections, and `layout` gives
//! them addresses and makes bytes of them.

mod layout;
mod parse;
mod pseudo;
mod statement;
mod subscripts;
mod syntax;

pub use pseudo::reference;
pub use subscripts::VARIABLE_PREFIX;
pub use syntax::SYNTAX;

use crate::machine::{Built, Language, Level, Pictures};
use crate::source::Report;

pub const LANGUAGE: Language = Language {
    name: "RISC-V assembly",
    extension: "s",
    level: Level::Assembly,
    syntax: &SYNTAX,
    classify: syntax::classify,
    keywords: syntax::keywords,
    build: assemble,
    stages: &[],
    pictures: Pictures::NONE,
    precedence: None,
    starter: "\
# Adds two numbers.
        .data
first:  .word 40
        .text
_start: lw   a0, first
        addi a0, a0, 2
        li   a7, 1      # print a0
        ecall
        li   a7, 10     # halt
        ecall
",
};

/// Gives `None` if there are errors, which are then in `report`.
pub fn assemble(text: &str, report: &mut Report) -> Option<Built> {
    let unit = parse::parse(text, report);
    layout::lay_out(&unit, text, report)
}
