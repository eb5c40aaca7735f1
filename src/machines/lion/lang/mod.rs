//! The compiler for the LION language.
//!
//! A compiler is a row of *passes*. Each takes the program in one form, and hands it on in a form
//! that is a little nearer to the machine. [`compile`] calls them in turn.
//!
//! | pass           | makes                              | which is defined in          |
//! |----------------|------------------------------------|------------------------------|
//! | [`parse`]      | the syntax tree, from the text     | [`ast`], [`operator`]        |
//! | [`check`]      | the typed tree                     | [`tree`], [`types`]          |
//! | [`generate`]   | the instructions of each function  | [`instruction`], [`routine`] |
//! | [`layout`]     | an address for everything          |                              |
//! | [`assembly`]   | text for the machine's assembler   |                              |
//! | [`debug_info`] | lines and variables for a debugger |                              |
//!
//! # A reading order
//!
//! Go down the table, and read what a pass makes before the pass itself. In a folder, start with
//! `mod.rs`, which says what comes next. Read the other files when you first meet their names:
//!
//! 1. [`front_end`] runs the first two passes.
//! 2. [`vocabulary`] has the tokens and keywords that the parser sees.
//! 3. [`fold`] works out constants while the checker builds its tree.
//! 4. [`runtime`] has the helpers that generated code calls, to divide for example.
//! 5. [`stack_depth`] tells the layout whether the stack is large enough.
//! 6. [`labels`] names the labels of the assembly.
//!
//! It helps to have a small program at hand. `cyclescope build FILE --emit asm` shows its
//! assembly, and `--emit tokens`, `tree` and `layout` show the [`stages`] on the way there.

mod assembly;
mod ast;
mod check;
mod debug_info;
mod fold;
mod front_end;
mod generate;
mod instruction;
mod labels;
mod layout;
mod operator;
mod parse;
mod pictures;
mod routine;
mod runtime;
mod stack_depth;
mod stages;
#[cfg(test)]
mod tests;
mod tree;
mod types;
mod vocabulary;

use super::asm::assemble;
use crate::machine::{Built, Language, Level};
use crate::source::{Report, Span};

pub const LANGUAGE: Language = Language {
    name: "LION",
    extension: "lion",
    level: Level::Compiled,
    syntax: &vocabulary::SYNTAX,
    classify: vocabulary::classify,
    keywords: vocabulary::keywords,
    build: compile,
    stages: &stages::STAGES,
    pictures: pictures::PICTURES,
    precedence: Some(operator::PRECEDENCE),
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
    let program = front_end::parse_and_check(text, report)?;
    let routines = generate::generate(&program);
    let layout = layout::lay_out(&program, routines, report)?;
    let assembly = assembly::write(&program, &layout, text);
    let mut built = assemble_own(&assembly, report)?;
    debug_info::describe(&program, &layout, text, &mut built.debug);
    Some(built)
}

/// The assembler gets a report of its own, since its places are not places in the source.
fn assemble_own(assembly: &str, report: &mut Report) -> Option<Built> {
    let mut assembler_report = Report::default();
    let built = assemble(assembly, &mut assembler_report);
    if let Some(error) = assembler_report.errors().next() {
        let message = format!("the compiler's own assembly is wrong: {}", error.message);
        report.error(Span::default(), message);
    }
    built
}
