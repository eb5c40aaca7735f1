//! The compiler for the LION language.
//!
//! [`parse`] makes the syntax tree ([`ast`]), and [`check`] the typed [`tree`], which [`fold`] keeps folded.
//! [`generate`] makes [`instruction`]s of it, [`layout`] gives them and the [`runtime`] their addresses, and
//! [`assembly`] writes the text that the assembler builds. [`debug`] adds what the debugger needs.

mod assembly;
mod ast;
mod check;
mod debug;
mod fold;
mod generate;
mod instruction;
mod labels;
mod layout;
mod parse;
mod runtime;
mod stages;
#[cfg(test)]
mod tests;
mod tree;
mod types;
mod vocabulary;

use crate::machine::{Built, Language, Level};
use crate::source::{LineIndex, Report, Span};
use layout::Layout;
use tree::Program;

pub const LANGUAGE: Language = Language {
    name: "LION",
    extension: "lion",
    level: Level::Compiled,
    syntax: &vocabulary::SYNTAX,
    classify: vocabulary::classify,
    build: compile,
    stages: &stages::STAGES,
    starter: STARTER,
};

const STARTER: &str = r#"// Prints a greeting and draws a line.
const WIDTH: int = 64;

fn plot(x: int, y: int, colour: int) {
    VRAM[y * WIDTH + x] = colour;
}

fn main() {
    puts("Hello!\n");
    for (let i: int = 0; i < 32; i++) {
        plot(16 + i, i, 2 + i / 4);
    }
}
"#;

fn compile(text: &str, report: &mut Report) -> Option<Built> {
    let program = analyse(text, report)?;
    let layout = Layout::of(&program, report)?;
    let mut assembler = Report::default();
    let built = super::asm::assemble(&assembly::write(&program, &layout, text), &mut assembler);
    if let Some(error) = assembler.errors().next() {
        report.error(
            Span::default(),
            format!("the compiler's own assembly is wrong: {}", error.message),
        );
    }
    let mut built = built?;
    debug::describe(&program, &layout, text, &mut built.debug);
    Some(built)
}

fn analyse<'a>(text: &'a str, report: &mut Report) -> Option<Program<'a>> {
    let lines = LineIndex::new(text);
    let file = parse::parse(text, &lines, report);
    check::check(&file, text, &lines, report)
}
