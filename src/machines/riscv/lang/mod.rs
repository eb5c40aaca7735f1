//! The LanCE 2 compiler for RISC-V: the parts that need RISC-V's own instructions. The parser and
//! the passes that any machine can use are in `crate::lance`.
//!
//! `target` describes RISC-V to those passes, and `generate` chooses the instructions. Once
//! registers are allocated, `expand` makes real instructions of them, and `assembly` writes those.

mod assembly;
mod expand;
mod generate;
mod pictures;
mod stages;
mod target;
#[cfg(test)]
mod tests;

use super::asm;
use crate::lance::allocate::allocate;
use crate::lance::debug_info;
use crate::lance::parse::PRECEDENCE;
use crate::lance::syntax::{KEYWORDS, STARTER, SYNTAX, classify};
use crate::machine::{Built, Language, Level};
use crate::source::{Report, Span};
use assembly::Assembly;
use target::CAPACITY;

pub const LANGUAGE: Language = Language {
    name: "LanCE 2",
    extension: "src",
    level: Level::Compiled,
    syntax: &SYNTAX,
    classify,
    keywords: || KEYWORDS.to_vec(),
    build: compile,
    stages: stages::STAGES,
    pictures: pictures::PICTURES,
    precedence: Some(PRECEDENCE),
    starter: STARTER,
};

pub fn compile(text: &str, report: &mut Report) -> Option<Built> {
    let code = generate::generate(text, report)?;
    let allocation = allocate(&code);
    let Some(assembly) = Assembly::of(&allocation) else {
        // Only its spills have made it too long, and no one line is to blame for those.
        report.push(CAPACITY.exceeded_at(Span::default()));
        return None;
    };
    let assembled = asm::assemble(&assembly.text(text), &mut Report::default());
    let mut built = assembled.expect("the compiler's assembly is valid");
    debug_info::describe(&allocation, text, &assembly.addresses, &mut built.debug);
    Some(built)
}
