//! The assembler: `parse` sorts the text into code and data, and `layout` makes words of them.

mod layout;
mod parse;
mod sections;
mod subscripts;
mod syntax;

pub use syntax::SYNTAX;

use crate::machine::{Built, Language, Level, Pictures};
use crate::source::Report;
use sections::SpaceUnit;

pub const LANGUAGE: Language = Language {
    name: "MACE assembly",
    extension: "asm",
    level: Level::Assembly,
    syntax: &SYNTAX,
    classify: syntax::classify,
    keywords: || syntax::DIRECTIVES.to_vec(),
    build: assemble,
    stages: &[],
    pictures: Pictures::NONE,
    precedence: None,
    starter: "\
/* Adds two numbers. */
        .data
first:  .word 40
        .text
        LOAD R1 first
        ADDI R1 R1 #2
        WRITE R1 0
        HALT
",
};

/// As ACSE 1.1 and 1.2.0 read it.
pub const OLDER_LANGUAGE: Language = Language {
    build: |text, report| assemble_with(SpaceUnit::Bytes, text, report),
    ..LANGUAGE
};

/// Gives `None` if there are errors, which are then in `report`.
pub fn assemble(text: &str, report: &mut Report) -> Option<Built> {
    assemble_with(SpaceUnit::Words, text, report)
}

fn assemble_with(space_unit: SpaceUnit, text: &str, report: &mut Report) -> Option<Built> {
    let sections = parse::parse(text, space_unit, report);
    layout::lay_out(&sections, text, report)
}
