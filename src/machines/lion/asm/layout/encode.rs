//! The second pass: looks up the names, and writes the words of every statement.
//!
//! A value that has an error is reported and written as 0, so that the pass goes on to find the
//! other errors.

use super::place::{Layout, Placed, Target};
use crate::machine::Bits;
use crate::machines::lion::asm::statement::{
    Constants, Operation, StatementKind, Value, ValueKind,
};
use crate::machines::lion::isa::{self, Instruction, Operand, Word};
use crate::source::{Diagnostic, Report, SymbolTable};

pub fn encode(layout: &Layout, constants: &Constants, report: &mut Report) -> Vec<Bits> {
    let mut encoder = Encoder {
        code: vec![0; layout.size],
        labels: &layout.labels,
        constants,
        report,
    };
    for placed in &layout.statements {
        encoder.write_statement(placed);
    }
    encoder.code
}

struct Encoder<'a> {
    /// It starts as zeros, so padding and `space` need no writing.
    code: Vec<Bits>,
    labels: &'a SymbolTable<'a, Target>,
    constants: &'a Constants<'a>,
    report: &'a mut Report,
}

impl Encoder<'_> {
    fn write_statement(&mut self, placed: &Placed) {
        let mut address = placed.addresses.start;
        match &placed.statement.kind {
            StatementKind::Instructions(operations) => {
                for operation in operations {
                    let instruction = self.instruction(operation, address as Word);
                    for word in instruction.words() {
                        self.code[address] = word.into();
                        address += 1;
                    }
                }
            }
            StatementKind::Words(values) => {
                for &value in values {
                    let word = self.word(value).unwrap_or(0);
                    self.code[address] = word.into();
                    address += 1;
                }
            }
            StatementKind::Label(_) | StatementKind::Space(_) => {}
        }
    }

    fn instruction(&mut self, operation: &Operation, address: Word) -> Instruction {
        let mut instruction = Instruction::blank(operation.opcode);
        let operands = operation.opcode.definition().operands;
        for (&operand, &value) in operands.iter().zip(&operation.values) {
            let word = if operand == Operand::Distance {
                self.distance(value, address)
            } else {
                self.word(value)
            };
            instruction.fill(operand, word.unwrap_or(0));
        }
        instruction
    }

    /// In the branch at `address`, a label stands for the distance to it. A number is the distance
    /// itself.
    fn distance(&mut self, value: Value, address: Word) -> Option<Word> {
        let ValueKind::Label(name) = value.kind else {
            return self.word(value);
        };
        let target = self.word(value)?;
        let distance = isa::branch_distance(address, target);
        if distance.is_none() {
            let message =
                format!("a branch cannot reach `.{name}`, which is data at an odd address");
            self.report.error(value.span, message);
        }
        distance
    }

    /// What a value is worth, or `None` after reporting why it is worth nothing.
    fn word(&mut self, value: Value) -> Option<Word> {
        match value.kind {
            ValueKind::Label(name) => {
                let target = self.labels.resolve(name, value.span, self.report)?;
                Some(target.address)
            }
            ValueKind::Constant { name, .. } if self.is_only_a_label(name) => {
                let message = format!("`{name}` is a label, not a constant");
                let hint = format!("write `[.{name}]`");
                self.report
                    .push(Diagnostic::error(value.span, message).hint(hint));
                None
            }
            ValueKind::Constant { .. } | ValueKind::Number(_) => {
                let number = value.number(self.constants, self.report)?;
                Some(number as Word)
            }
        }
    }

    fn is_only_a_label(&self, name: &str) -> bool {
        self.constants.get(name).is_none() && self.labels.get(name).is_some()
    }
}
