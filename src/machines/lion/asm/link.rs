//! Two passes over the statements: the first gives each its address, the second encodes it.

use super::parse::{Statement, StatementKind, Unit, Value, ValueKind};
use crate::machine::{
    Address, Bits, Built, DebugInfo, Image, Label, LabelKind, LineRange, Listing,
};
use crate::machines::lion::format::MOST_WORDS;
use crate::machines::lion::isa::{self, INSTRUCTION_WORDS, Instruction, Op, Operand, Word};
use crate::source::{Diagnostic, LineIndex, Report, Span, SymbolTable};
use std::ops::Range;

pub fn link(text: &str, unit: &Unit, report: &mut Report) -> Option<Built> {
    let mut linker = Linker {
        constants: &unit.constants,
        labels: SymbolTable::new("label"),
        report,
    };
    let places = linker.lay_out(&unit.statements)?;
    let mut code: Vec<Bits> = vec![0; places.last().map_or(0, |(_, addresses)| addresses.end)];
    let lines = LineIndex::new(text);
    let mut ranges = Vec::new();
    for (statement, addresses) in places {
        let cells = &mut code[addresses.clone()];
        match &statement.kind {
            StatementKind::Instructions(instructions) => {
                let starts = addresses.clone().step_by(INSTRUCTION_WORDS.into());
                for (((op, values), address), cells) in
                    instructions.iter().zip(starts).zip(cells.as_chunks_mut().0)
                {
                    *cells = linker
                        .encode(*op, values, address as Word)
                        .words()
                        .map(Bits::from);
                }
                let addresses = addresses.start as Address..addresses.end as Address;
                ranges.push(LineRange {
                    addresses,
                    line: lines.line_of(statement.span.start),
                    is_stop: true,
                });
            }
            StatementKind::Words(values) => {
                cells
                    .iter_mut()
                    .zip(values)
                    .for_each(|(cell, &value)| *cell = linker.word(value).unwrap_or(0).into());
            }
            StatementKind::Label(_) | StatementKind::Space(_) => {}
        }
    }
    if code.is_empty() && !linker.report.has_errors() {
        linker.report.error(
            Span::default(),
            "there is nothing to assemble: the program has no instructions or data",
        );
    }
    let debug = DebugInfo {
        assembly: Some(Listing::new(text, ranges)),
        labels: linker.names().collect(),
        ..DebugInfo::default()
    };
    (!report.has_errors()).then_some(Built {
        image: Image::of_code(code),
        debug,
    })
}

struct Linker<'a> {
    constants: &'a SymbolTable<'a, i32>,
    labels: SymbolTable<'a, (Word, LabelKind)>,
    report: &'a mut Report,
}

impl<'a> Linker<'a> {
    /// Defines the labels, and gives every other statement its addresses. `None` if they do not all fit.
    fn lay_out(
        &mut self,
        statements: &'a [Statement<'a>],
    ) -> Option<Vec<(&'a Statement<'a>, Range<usize>)>> {
        let mut places = Vec::new();
        // A label waits for what follows it, as an instruction moves on to an even address.
        let mut waiting = Vec::new();
        let mut end: usize = 0;
        for statement in statements {
            let (start, size, kind) = match &statement.kind {
                StatementKind::Label(name) => {
                    waiting.push((*name, statement.span));
                    continue;
                }
                StatementKind::Instructions(instructions) => (
                    end.next_multiple_of(2),
                    instructions.len() * usize::from(INSTRUCTION_WORDS),
                    LabelKind::Code,
                ),
                StatementKind::Words(values) => (end, values.len(), LabelKind::Data),
                StatementKind::Space(size) => (end, self.size(*size), LabelKind::Data),
            };
            end = start + size;
            if end > MOST_WORDS {
                let message =
                    format!("the program is too large: it has {end} words by the end of this line");
                let hint = format!("a cartridge holds at most {MOST_WORDS} words");
                self.report
                    .push(Diagnostic::error(statement.span, message).hint(hint));
                return None;
            }
            self.define(&mut waiting, start, kind);
            places.push((statement, start..end));
        }
        self.define(&mut waiting, end, LabelKind::Data);
        Some(places)
    }

    fn define(&mut self, labels: &mut Vec<(&'a str, Span)>, address: usize, kind: LabelKind) {
        for (name, span) in labels.drain(..) {
            self.labels
                .define(name, span, (address as Word, kind), self.report);
        }
    }

    fn size(&mut self, value: Value) -> usize {
        usize::try_from(value.number(self.constants, self.report).unwrap_or(0)).unwrap_or_else(
            |_| {
                self.report
                    .error(value.span, "the size of a `space` cannot be negative");
                0
            },
        )
    }

    fn encode(&mut self, op: Op, values: &[Value], address: Word) -> Instruction {
        let fields = op
            .definition()
            .operands
            .iter()
            .zip(values)
            .map(|(&operand, &value)| match (operand, value.kind) {
                (Operand::Distance, ValueKind::Label(name)) => {
                    let distance = isa::branch_distance(address, self.word(value)?);
                    if distance.is_none() {
                        let message = format!(
                            "a branch cannot reach `.{name}`, which is data at an odd address"
                        );
                        self.report.error(value.span, message);
                    }
                    distance
                }
                _ => self.word(value),
            });
        Instruction::encode(op, fields.map(Option::unwrap_or_default))
    }

    fn word(&mut self, value: Value) -> Option<Word> {
        match value.kind {
            ValueKind::Label(name) => self
                .labels
                .resolve(name, value.span, self.report)
                .map(|&(address, _)| address),
            ValueKind::Constant { name, .. }
                if self.constants.get(name).is_none() && self.labels.get(name).is_some() =>
            {
                let error =
                    Diagnostic::error(value.span, format!("`{name}` is a label, not a constant"));
                self.report.push(error.hint(format!("write `[.{name}]`")));
                None
            }
            _ => value
                .number(self.constants, self.report)
                .map(|number| number as Word),
        }
    }

    fn names(&self) -> impl Iterator<Item = Label> {
        let constants = self
            .constants
            .iter()
            .map(|(name, &number)| (name, (number as Word, LabelKind::Constant)));
        let names = self
            .labels
            .iter()
            .map(|(name, &label)| (name, label))
            .chain(constants);
        names.map(|(name, (address, kind))| Label {
            name: name.to_owned(),
            address: address.into(),
            kind,
        })
    }
}
