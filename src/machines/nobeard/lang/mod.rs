//! The compiler for the NoBeard language.
//!
//! As in the course, one pass both parses and checks types (`parse`). Its `tree` becomes assembly
//! (`generate`), which the machine's own assembler builds. Last, `debug_info` ties the result to
//! the source's lines and variables.

mod assembly;
mod debug_info;
mod generate;
mod parse;
mod pictures;
mod stages;
#[cfg(test)]
mod tests;
mod tree;
mod types;
mod vocabulary;

use super::asm;
use crate::machine::{Built, Language, Level};
use crate::source::{Report, Span};

pub const LANGUAGE: Language = Language {
    name: "NoBeard",
    extension: "nb",
    level: Level::Compiled,
    syntax: &vocabulary::SYNTAX,
    classify: vocabulary::classify,
    keywords: vocabulary::keywords,
    build: compile,
    stages: stages::STAGES,
    pictures: pictures::PICTURES,
    precedence: Some(parse::PRECEDENCE),
    starter: "unit Hello;\ndo\n    put(\"Hello!\");\n    putln;\ndone Hello;\n",
};

fn compile(text: &str, report: &mut Report) -> Option<Built> {
    let unit = parse::parse(text, report)?;
    let generated = match generate::generate(&unit, text) {
        Ok(generated) => generated,
        Err(error) => {
            report.push(error);
            return None;
        }
    };
    let mut built = assemble(&generated.assembly, unit.name.span, report)?;
    debug_info::add(&mut built, &unit, generated, text);
    Some(built)
}

/// The assembler's own errors point into the assembly, which the user did not write. So the first
/// of them is reported at `unit_name` instead.
fn assemble(assembly: &str, unit_name: Span, report: &mut Report) -> Option<Built> {
    let mut assembler_report = Report::default();
    let built = asm::assemble(assembly, &mut assembler_report);
    if built.is_none() {
        let cause = match assembler_report.errors().next() {
            Some(error) => error.message.as_str(),
            None => "",
        };
        let message = format!("the compiled program does not assemble: {cause}");
        report.error(unit_name, message);
    }
    built
}
