//! Writes the assembly, in the strict form that ACSE 2's assembler takes.
//!
//! A branch reaches only 4 kB. One that has further to go is *relaxed* into a branch over a jump.
//! That makes the code longer, which may put other labels out of reach, so the addresses are worked
//! out again until no branch changes. Branches only ever grow, so this ends.

use super::expand::{Reach, expand};
use super::target::Instruction;
use crate::lance::allocate::Allocation;
use crate::lance::ir::{Exit, Names, Symbol, TargetInstruction};
use crate::lance::listing::{listing, register_comments, with_label};
use crate::lance::tree::VariableKind;
use crate::machine::Address;
use crate::machines::riscv::isa::{Form, INSTRUCTION_BYTES};
use crate::machines::riscv::memory_map::TEXT_START;
use std::collections::HashMap;
use std::ops::Range;

pub struct Assembly<'a> {
    allocation: &'a Allocation<Instruction>,
    /// The machine's instructions for each step.
    expansions: Vec<Vec<String>>,
    /// Where the assembler will put each step.
    pub addresses: Vec<Range<Address>>,
}

impl<'a> Assembly<'a> {
    /// `None` if the code is so long that not even a jump gets across it.
    pub fn of(allocation: &'a Allocation<Instruction>) -> Option<Self> {
        let mut assembly = Self {
            allocation,
            expansions: Vec::new(),
            addresses: Vec::new(),
        };
        for step in &allocation.code.steps {
            let lines = expand(step.instruction, Reach::Near, allocation);
            assembly.expansions.push(lines);
        }
        assembly.place();
        while assembly.relax_branches() {
            assembly.place();
        }
        let size = assembly.addresses.last()?.end - TEXT_START;
        let is_within_reach = Form::Jump.immediates().contains(&size.cast_signed());
        is_within_reach.then_some(assembly)
    }

    fn place(&mut self) {
        self.addresses.clear();
        let mut address = TEXT_START;
        for lines in &self.expansions {
            let end = address + lines.len() as Address * INSTRUCTION_BYTES;
            self.addresses.push(address..end);
            address = end;
        }
    }

    /// Answers whether any has changed.
    fn relax_branches(&mut self) -> bool {
        let steps = &self.allocation.code.steps;
        let mut label_addresses = HashMap::new();
        for (step, addresses) in steps.iter().zip(&self.addresses) {
            if let Some(label) = step.label {
                label_addresses.insert(label, addresses.start);
            }
        }

        let mut has_changed = false;
        for (index, step) in steps.iter().enumerate() {
            let Exit::Branch(label) = step.instruction.exit() else {
                continue;
            };
            let distance = label_addresses[&label].wrapping_sub(self.addresses[index].start);
            let is_near = Form::Branch.immediates().contains(&distance.cast_signed());
            let is_relaxed = self.expansions[index].len() > 1;
            if !is_near && !is_relaxed {
                self.expansions[index] = expand(step.instruction, Reach::Far, self.allocation);
                has_changed = true;
            }
        }
        has_changed
    }

    pub fn text(&self, source: &str) -> String {
        let code = &self.allocation.code;
        let mut text = register_comments(self.allocation);
        text += "        .global _start\n        .data\n";
        for owner in self.allocation.with_data.iter() {
            let label = code.symbol_name(Symbol::Data(owner)) + ":";
            text += &match code.kind(owner) {
                VariableKind::Scalar { initial } => format!("{label:<7} .word {initial}\n"),
                VariableKind::Array { length } => format!("{label:<7} .space {}\n", 4 * length),
            };
        }
        text += "        .text\n_start:\n";
        text + &listing(code, source, |index| self.rows(index))
    }

    fn rows(&self, index: usize) -> String {
        let code = &self.allocation.code;
        let lines = self.expansions[index].join("\n        ");
        with_label(code, &code.steps[index], &lines)
    }
}
