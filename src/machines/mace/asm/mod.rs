//! The assembler: all code is laid out first, then all data, and then labels get their addresses.

mod number;
mod parser;
#[cfg(test)]
mod tests;

use super::isa::{Instruction, Kind, MEMORY_WORDS};
use crate::machine::{
    Address, Bits, Built, DebugInfo, Image, Label, LabelKind, Labels, Language, Level, LineRange,
};
use crate::machine::{Listing, WordClass};
use crate::source::{LineIndex, Report, Span, Syntax};
use parser::{Reference, Section, Unit};

pub static SYNTAX: Syntax = Syntax {
    line_comment: None,
    block_comments: true,
    quotes: &[],
    escapes: false,
    sigils: &['.'],
    // The last two are only known so that the error can say how comments are written.
    punctuation: &[":", ",", "(", ")", "#", "-", "//", ";"],
    newlines: false,
};

pub const ASSEMBLY: Language = Language {
    name: "MACE assembly",
    extension: "asm",
    level: Level::Assembly,
    syntax: &SYNTAX,
    classify,
    build: assemble,
    stages: &[],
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

fn classify(word: &str) -> WordClass {
    if parser::DIRECTIVES
        .iter()
        .any(|directive| directive.eq_ignore_ascii_case(word))
    {
        WordClass::Keyword
    } else if parser::register_digits(word).is_some() {
        WordClass::Register
    } else if Kind::named(word).is_some() {
        WordClass::Mnemonic
    } else {
        WordClass::Label
    }
}

pub fn assemble(text: &str, report: &mut Report) -> Option<Built> {
    let unit = parser::parse(text, report);
    let mut words: Vec<Bits> = (0..unit.code.len())
        .map(|address| encode(&unit, address, report))
        .collect();
    words.extend(&unit.data);
    if words.is_empty() && !report.has_errors() {
        report.error(Span::new(0, 0), "this program has no instructions");
    }
    if report.has_errors() {
        return None;
    }
    debug_assert!(words.len() <= MEMORY_WORDS);

    let lines = LineIndex::new(text);
    let mut previous_line = 0;
    let ranges = (0..).zip(&unit.code).map(|(address, (_, span))| {
        let line = lines.line_of(span.start);
        LineRange {
            addresses: address..address + 1,
            line,
            is_stop: std::mem::replace(&mut previous_line, line) != line,
        }
    });
    let debug = DebugInfo {
        assembly: Some(Listing::new(text, ranges)),
        labels: labels(&unit),
        ..DebugInfo::default()
    };
    Some(Built {
        image: Image::of_code(words),
        debug,
    })
}

fn address_of(unit: &Unit, (section, offset): (Section, usize)) -> usize {
    match section {
        Section::Text => offset,
        Section::Data => unit.code.len() + offset,
    }
}

fn encode(unit: &Unit, here: usize, report: &mut Report) -> Bits {
    let (instruction, _) = unit.code[here];
    let origin = if let Instruction::Jump { .. } = instruction {
        here as i32
    } else {
        0
    };
    let resolve = |reference| match reference {
        Reference::Number(number) => number,
        Reference::Label(name) => unit
            .labels
            .resolve(name.text, name.span, report)
            .map_or(0, |&at| address_of(unit, at) as i32 - origin),
    };
    instruction.map(|register| register, resolve).encode()
}

fn labels(unit: &Unit) -> Labels {
    let label = |(name, &place): (&str, &(Section, usize))| Label {
        name: name.to_owned(),
        address: address_of(unit, place) as Address,
        kind: if place.0 == Section::Text {
            LabelKind::Code
        } else {
            LabelKind::Data
        },
    };
    unit.labels.iter().map(label).collect()
}
