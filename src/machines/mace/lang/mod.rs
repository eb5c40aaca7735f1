//! The LanCE compiler, with the back end that the course teaches.
//!
//! `parser` makes a tree, and `lower` turns it into three-address code on unbounded registers.
//! `immediates` splits large constants. `cfg` and `liveness` analyse the code for `allocate`, which has
//! `spill` add loads and stores. `emit` writes assembly, and `homes` tells the debugger where variables are.

mod allocate;
mod ast;
mod cfg;
mod emit;
mod homes;
mod immediates;
mod ir;
mod liveness;
mod lower;
mod parser;
mod register_set;
mod spill;
mod stages;
#[cfg(test)]
pub mod tests;

use super::asm;
use super::isa::MEMORY_WORDS;
use crate::machine::{Built, Language, Level, LineRange, Listing, WordClass};
use crate::source::{Diagnostic, LineIndex, Report, Span, Syntax};

pub static SYNTAX: Syntax = Syntax {
    line_comment: Some("//"),
    block_comments: true,
    quotes: &[],
    escapes: false,
    sigils: &[],
    // `%` is only known so that the error can say what to write instead.
    punctuation: &[
        "{", "}", "[", "]", "(", ")", ";", ",", "=", "+", "-", "*", "/", "&", "|", "!", "<", ">",
        "<<", ">>", "==", "!=", "<=", ">=", "&&", "||", "%",
    ],
    newlines: false,
};

pub const LANCE: Language = Language {
    name: "LanCE",
    extension: "src",
    level: Level::Compiled,
    syntax: &SYNTAX,
    classify,
    build: compile,
    stages: stages::ALL,
    starter: "\
// Writes the squares of 1 to 5.
int i = 1;
while (i <= 5) {
    write(i * i);
    i = i + 1;
}
",
};

fn classify(word: &str) -> WordClass {
    match word {
        "int" => WordClass::Type,
        "read" | "write" => WordClass::Mnemonic,
        _ if parser::KEYWORDS.contains(&word) => WordClass::Keyword,
        _ => WordClass::Name,
    }
}

/// The three-address code of `text`, with its large immediates still whole.
fn front_end<'a>(text: &'a str, report: &mut Report) -> Option<ir::Code<'a>> {
    let code = lower::lower(parser::parse(text, report), report);
    (!report.has_errors()).then_some(code)
}

pub fn compile(text: &str, report: &mut Report) -> Option<Built> {
    let allocation = allocate::allocate(&immediates::split(front_end(text, report)?));
    let steps = &allocation.code.steps;
    let room = MEMORY_WORDS.saturating_sub(emit::data_words(&allocation));
    if steps.len() > room {
        let line = steps[room..]
            .iter()
            .chain(steps.iter().rev())
            .find_map(|step| step.line);
        report.push(too_large(LineIndex::new(text).span_of(line.unwrap_or(1))));
        return None;
    }
    let assembly = emit::assembly(&allocation, text);
    let mut built =
        asm::assemble(&assembly, &mut Report::default()).expect("the compiler's assembly is valid");

    let mut ranges: Vec<LineRange> = Vec::new();
    for (address, step) in (0..).zip(steps) {
        match (step.line, ranges.last_mut()) {
            (None, _) => {}
            (Some(line), Some(last)) if last.line == line && !step.is_stop => {
                last.addresses.end = address + 1
            }
            (Some(line), _) => ranges.push(LineRange {
                addresses: address..address + 1,
                line,
                is_stop: step.is_stop,
            }),
        }
    }
    built.debug.source = Some(Listing::new(text, ranges));
    homes::describe_variables(&allocation, &mut built.debug);
    Some(built)
}

fn too_large(span: Span) -> Diagnostic {
    Diagnostic::error(
        span,
        format!("this does not fit: code and data share {MEMORY_WORDS} words of memory"),
    )
    .hint("make the arrays smaller or the program shorter")
}
