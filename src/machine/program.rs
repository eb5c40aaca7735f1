//! A program that is ready to run.

use super::following::Followable;
use super::{
    Address, DebugInfo, Image, Instruction, Language, Level, Machine, Model, Occupancy, Segment,
    Setup, Space,
};
use crate::source::LineNumber;
use std::ops::Range;

/// No machine has an instruction of more cells than this.
const LONGEST_INSTRUCTION: Address = 8;

#[derive(Clone)]
pub struct Program {
    pub model: &'static Model,
    /// The name of the file that it came from.
    pub name: String,
    pub image: Image,
    pub debug: DebugInfo,
}

impl Program {
    pub fn boot(&self, setup: &Setup) -> Box<dyn Followable> {
        (self.model.boot)(&self.image, setup)
    }

    /// Assembly that builds back to the same image.
    pub fn disassemble(&self) -> String {
        (self.model.disassemble)(&self.image, &self.debug)
    }

    /// The language of the listing that line numbers refer to.
    pub fn language(&self) -> Option<&'static Language> {
        let level = match self.debug.source {
            Some(_) => Level::Compiled,
            None => Level::Assembly,
        };
        self.model.language(level)
    }

    /// The instruction that `machine` now holds at `address`, which a program may have rewritten.
    pub fn instruction_at(&self, machine: &dyn Machine, address: Address) -> Option<Instruction> {
        let mut cells = Vec::new();
        for next in address..address.saturating_add(LONGEST_INSTRUCTION) {
            match machine.peek(Space::Code, next) {
                Some(cell) => cells.push(cell),
                None => break,
            }
        }
        (self.model.decode)(&cells, address, &self.debug.labels)
    }

    /// The instructions that the image has in a row at these addresses, each with its own.
    pub fn instructions_in(&self, addresses: Range<Address>) -> Vec<(Address, Instruction)> {
        let mut instructions = Vec::new();
        let mut address = addresses.start;
        while address < addresses.end {
            let cells = self.image.cells_from(Space::Code, address);
            let Some(instruction) = (self.model.decode)(cells, address, &self.debug.labels) else {
                break;
            };
            let next = address.saturating_add(instruction.length.into());
            instructions.push((address, instruction));
            address = next;
        }
        instructions
    }

    /// The line that `machine` is on. In a routine that has no source, it is the line of the call.
    pub fn line_of(&self, machine: &dyn Machine) -> Option<LineNumber> {
        if let Some(line) = self.debug.line_at(machine.pc()) {
            return Some(line);
        }
        let mut innermost_first = machine.calls().as_slice().iter().rev();
        innermost_first.find_map(|call| self.debug.line_at(call.site))
    }

    /// Whether the machine can boot from the image. A toolchain's always fits; a save's might not.
    pub fn fits(&self) -> bool {
        let model = self.model;
        let code: Vec<&Segment> = self.image.segments_in(Space::Code).collect();
        let data: Vec<&Segment> = self.image.segments_in(Space::Data).collect();
        let is_dense = model.memory(Space::Code).occupancy == Occupancy::Dense;
        if self.image.entry > model.memory(Space::Code).last_address {
            return false;
        }
        match model.code {
            Some(code_memory) => code_memory.can_hold(&code) && model.data.can_hold(&data),
            None if is_dense => data.is_empty() && model.data.can_hold(&code),
            None => model.data.can_hold(&[code, data].concat()),
        }
    }
}
