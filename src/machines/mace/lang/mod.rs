//! The LanCE compiler for MACE: the parts that need MACE's own instructions. The parser and the
//! passes that any machine can use are in `crate::lance`, whose opening shows the whole pipeline.
//!
//! `target` describes MACE to those passes. `generate` chooses the instructions, and `immediates`
//! splits their large constants. Once registers are allocated, `assembly` writes the text for the
//! assembler, and `debug_info` describes the result.

mod assembly;
mod debug_info;
mod generate;
mod immediates;
mod pictures;
mod stages;
mod target;
#[cfg(test)]
pub mod tests;

use super::asm;
use crate::lance::allocate::{Allocation, allocate};
use crate::lance::parse::FIRST_PRECEDENCE;
use crate::lance::syntax::{FIRST_SYNTAX, KEYWORDS, STARTER, classify};
use crate::machine::{Built, Language, Level};
use crate::source::{LineIndex, LineNumber, Report};
use target::{CAPACITY, Instruction};

pub const LANGUAGE: Language = Language {
    name: "LanCE",
    extension: "src",
    level: Level::Compiled,
    syntax: &FIRST_SYNTAX,
    classify,
    keywords: || KEYWORDS.to_vec(),
    build: compile,
    stages: stages::STAGES,
    pictures: pictures::PICTURES,
    precedence: Some(FIRST_PRECEDENCE),
    starter: STARTER,
};

pub fn compile(text: &str, report: &mut Report) -> Option<Built> {
    let code = generate::generate(text, report)?;
    let code = immediates::split(code);
    let allocation = allocate(&code);
    if let Some(line) = line_that_does_not_fit(&allocation) {
        let span = LineIndex::new(text).span_of(line);
        report.push(CAPACITY.exceeded_at(span));
        return None;
    }

    let assembly = assembly::write(&allocation, text);
    let assembled = asm::assemble(&assembly, &mut Report::default());
    let mut built = assembled.expect("the compiler's assembly is valid");
    debug_info::describe(&allocation, text, &mut built.debug);
    Some(built)
}

/// The line to blame if the code and the data do not fit together. Only now is their size known.
fn line_that_does_not_fit(allocation: &Allocation<Instruction>) -> Option<LineNumber> {
    let steps = &allocation.code.steps;
    let room = CAPACITY.steps().saturating_sub(allocation.data_words());
    if steps.len() <= room {
        return None;
    }
    let first_left_out = steps[room..].iter().find_map(|step| step.line);
    // The final `HALT` has no line, and it may be all that is left out.
    let last_line = steps.iter().rev().find_map(|step| step.line);
    Some(first_left_out.or(last_line).unwrap_or(1))
}
