//! Writes the assembly, in the strict form that the original assembler takes.

use super::target::{Instruction, address_text};
use crate::lance::allocate::Allocation;
use crate::lance::ir::{Names, Symbol};
use crate::lance::listing::{listing, register_comments, with_label};
use crate::lance::tree::VariableKind;
use crate::machines::mace::isa::Register;

pub fn write(allocation: &Allocation<Instruction>, source: &str) -> String {
    let mut writer = Writer {
        allocation,
        text: register_comments(allocation),
    };
    writer.data_section();
    writer.text_section(source);
    writer.text
}

struct Writer<'a> {
    allocation: &'a Allocation<Instruction>,
    text: String,
}

impl Writer<'_> {
    fn data_section(&mut self) {
        // The original assembler refuses a `.data` with nothing in it.
        if self.allocation.data_words() == 0 {
            return;
        }
        self.text += "        .data\n";
        let code = &self.allocation.code;
        for owner in self.allocation.with_data.iter() {
            let label = code.symbol_name(Symbol::Data(owner)) + ":";
            self.text += &match code.kind(owner) {
                VariableKind::Scalar { initial } => format!("{label:<7} .word {initial}\n"),
                VariableKind::Array { length } => format!("{label:<7} .space {length}\n"),
            };
        }
    }

    fn text_section(&mut self, source: &str) {
        let rows = listing(&self.allocation.code, source, |index| self.row(index));
        self.text += "        .text\n";
        self.text += &rows;
    }

    fn row(&self, index: usize) -> String {
        let code = &self.allocation.code;
        let step = &code.steps[index];
        let on_machine_registers = step.instruction.map(
            |register| Register(self.allocation.machine_register(register)),
            |address| address_text(address, code),
        );
        with_label(code, step, &on_machine_registers.to_string())
    }
}
