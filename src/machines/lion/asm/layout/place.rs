//! The first pass: gives every statement and every label its address.

use crate::machine::LabelKind;
use crate::machines::lion::asm::statement::{Constants, Statement, StatementKind, Unit, Value};
use crate::machines::lion::format::MOST_WORDS;
use crate::machines::lion::isa::{INSTRUCTION_WORDS, Word};
use crate::source::{Diagnostic, Report, Span, SymbolTable};
use std::ops::Range;

const INSTRUCTION_SIZE: usize = INSTRUCTION_WORDS as usize;

/// Where everything goes.
pub struct Layout<'a> {
    /// All but the labels, in order of address.
    pub statements: Vec<Placed<'a>>,
    pub labels: SymbolTable<'a, Target>,
    /// In words.
    pub size: usize,
}

pub struct Placed<'a> {
    pub statement: &'a Statement<'a>,
    pub addresses: Range<usize>,
}

/// What a label stands for.
pub struct Target {
    pub address: Word,
    pub kind: LabelKind,
}

/// A label whose address is not yet known. It waits for what follows it, because an instruction
/// moves on to an even address, and its labels must move with it.
struct WaitingLabel<'a> {
    name: &'a str,
    span: Span,
}

/// `None` if the statements do not all fit in a cartridge.
pub fn place<'a>(unit: &'a Unit<'a>, report: &mut Report) -> Option<Layout<'a>> {
    let mut layout = Layout {
        statements: Vec::new(),
        labels: SymbolTable::new("label"),
        size: 0,
    };
    let mut waiting = Vec::new();
    for statement in &unit.statements {
        let mut start = layout.size;
        let mut kind = LabelKind::Data;
        let size = match &statement.kind {
            StatementKind::Label(name) => {
                waiting.push(WaitingLabel {
                    name,
                    span: statement.span,
                });
                continue;
            }
            StatementKind::Instructions(operations) => {
                start = start.next_multiple_of(INSTRUCTION_SIZE);
                kind = LabelKind::Code;
                operations.len() * INSTRUCTION_SIZE
            }
            StatementKind::Words(values) => values.len(),
            StatementKind::Space(size) => size_of_space(*size, &unit.constants, report),
        };
        let end = start + size;
        if end > MOST_WORDS {
            report.push(too_large(statement.span, end));
            return None;
        }
        layout.define_labels(&waiting, start, kind, report);
        waiting.clear();
        layout.statements.push(Placed {
            statement,
            addresses: start..end,
        });
        layout.size = end;
    }
    // Labels that nothing follows name the end of the program.
    layout.define_labels(&waiting, layout.size, LabelKind::Data, report);
    Some(layout)
}

impl<'a> Layout<'a> {
    fn define_labels(
        &mut self,
        labels: &[WaitingLabel<'a>],
        address: usize,
        kind: LabelKind,
        report: &mut Report,
    ) {
        for label in labels {
            let target = Target {
                address: address as Word,
                kind,
            };
            self.labels.define(label.name, label.span, target, report);
        }
    }
}

/// A faulty size is reported, and counts as 0 so that the pass can go on.
fn size_of_space(size: Value, constants: &Constants, report: &mut Report) -> usize {
    let number = size.number(constants, report).unwrap_or(0);
    if number < 0 {
        report.error(size.span, "the size of a `space` cannot be negative");
        return 0;
    }
    number as usize
}

fn too_large(span: Span, words: usize) -> Diagnostic {
    let message = format!("the program is too large: it has {words} words by the end of this line");
    let hint = format!("a cartridge holds at most {MOST_WORDS} words");
    Diagnostic::error(span, message).hint(hint)
}
