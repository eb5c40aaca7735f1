//! Gives every label its address, and encodes the program: the second of the assembler's passes.
//!
//! An instruction may use a label that is defined further down, so it cannot be encoded as it is
//! read. The first pass, the parser, therefore only notes how far into its section each label
//! stands. Then all the code is laid out from address 0, and all the data straight after it. The
//! invariant is that each instruction is one word, whatever its operands turn out to be. So an
//! instruction's address is its index, and filling in a label never moves another.

use super::sections::{Position, Reference, Section, Sections, Statement};
use super::subscripts;
use crate::machine::{
    Address, Bits, Built, DebugInfo, Image, Label, LabelKind, Labels, LineRange, Listing,
};
use crate::machines::mace::isa::{Instruction, MEMORY_WORDS};
use crate::source::{LineIndex, Report, Span};

/// Builds the `sections` of `text`, unless `report` ends up with errors.
pub fn lay_out(sections: &Sections, text: &str, report: &mut Report) -> Option<Built> {
    let mut words = Vec::new();
    for address in 0..sections.code.len() {
        words.push(encode(sections, address, report));
    }
    words.extend(&sections.data);

    if words.is_empty() && !report.has_errors() {
        report.error(Span::new(0, 0), "this program has no instructions");
    }
    if report.has_errors() {
        return None;
    }
    debug_assert!(words.len() <= MEMORY_WORDS);

    let labels = labels(sections);
    let image = Image::of_code(words);
    let debug = DebugInfo {
        assembly: Some(listing(&sections.code, text)),
        subscripts: subscripts::find(&image, sections.code.len(), &labels),
        labels,
        ..DebugInfo::default()
    };
    Some(Built { image, debug })
}

fn address_of(sections: &Sections, position: Position) -> usize {
    match position.section {
        Section::Text => position.offset,
        Section::Data => sections.code.len() + position.offset,
    }
}

/// The word for the instruction at address `here`.
fn encode(sections: &Sections, here: usize, report: &mut Report) -> Bits {
    let instruction = sections.code[here].instruction;
    // A jump holds the distance to its label, and other instructions the label's address.
    let origin = match instruction {
        Instruction::Jump { .. } => here,
        _ => 0,
    };
    let resolved = instruction.map_address(|address| resolve(sections, address, origin, report));
    resolved.encode()
}

/// The number that `reference` stands for. A label is counted from the address `origin`.
fn resolve(sections: &Sections, reference: Reference, origin: usize, report: &mut Report) -> i32 {
    let name = match reference {
        Reference::Number(number) => return number,
        Reference::Label(name) => name,
    };
    match sections.labels.resolve(name.text, name.span, report) {
        Some(&position) => address_of(sections, position) as i32 - origin as i32,
        // The unknown label is reported, so this word will never be used.
        None => 0,
    }
}

/// Which line each instruction came from. The debugger stops only at the first of each line.
fn listing(code: &[Statement], text: &str) -> Listing {
    let lines = LineIndex::new(text);
    let mut ranges = Vec::with_capacity(code.len());
    let mut previous_line = None;
    for (index, statement) in code.iter().enumerate() {
        let address = index as Address;
        let line = lines.line_of(statement.span.start);
        ranges.push(LineRange {
            addresses: address..address + 1,
            line,
            is_stop: previous_line != Some(line),
        });
        previous_line = Some(line);
    }
    Listing::new(text, ranges)
}

fn labels(sections: &Sections) -> Labels {
    let mut labels = Vec::new();
    for (name, &position) in sections.labels.iter() {
        let kind = match position.section {
            Section::Text => LabelKind::Code,
            Section::Data => LabelKind::Data,
        };
        labels.push(Label {
            name: name.to_owned(),
            address: address_of(sections, position) as Address,
            kind,
        });
    }
    Labels::from_iter(labels)
}
