//! A program that is ready to run.

use super::{
    Address, Bits, DebugInfo, Instruction, Language, Level, Listing, Machine, Model, Setup, Space,
};
use crate::source::LineNumber;
use serde::{Deserialize, Serialize};

/// What the memories hold from address 0 at reset, one entry a cell.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Image {
    /// On a machine with one memory, this is all of it.
    pub code: Vec<Bits>,
    /// Only for a machine with a data memory of its own.
    pub data: Vec<Bits>,
}

/// What a toolchain makes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Built {
    pub image: Image,
    pub debug: DebugInfo,
}

#[derive(Clone)]
pub struct Program {
    pub model: &'static Model,
    /// The name of the file that it came from.
    pub name: String,
    pub image: Image,
    pub debug: DebugInfo,
}

impl Program {
    pub fn boot(&self, setup: &Setup) -> Box<dyn Machine> {
        (self.model.boot)(&self.image, setup)
    }

    /// The language of the listing that line numbers refer to.
    pub fn language(&self) -> Option<&'static Language> {
        self.model.language(if self.debug.source.is_some() {
            Level::Compiled
        } else {
            Level::Assembly
        })
    }

    /// The instruction that `machine` now holds at `address`, which a program may have rewritten.
    pub fn instruction_at(&self, machine: &dyn Machine, address: Address) -> Option<Instruction> {
        let cells: Vec<_> = (address..address.saturating_add(8))
            .map_while(|at| machine.peek(Space::Code, at))
            .collect();
        (self.model.decode)(&cells, address, &self.debug.labels)
    }

    /// The line that `machine` is on. In a routine that has no source, it is the line of the call.
    pub fn line_of(&self, machine: &dyn Machine) -> Option<(&Listing, LineNumber)> {
        let listing = self.debug.listing()?;
        let sites = machine
            .calls()
            .as_slice()
            .iter()
            .rev()
            .map(|call| call.site);
        let line = std::iter::once(machine.pc())
            .chain(sites)
            .find_map(|address| listing.line_at(address))?;
        Some((listing, line))
    }

    /// Whether the image fits the machine's memories and cells.
    pub fn fits(&self) -> bool {
        let fits = |cells: &[Bits], space| {
            let memory = self.model.memory(space);
            cells.len() <= memory.cells as usize
                && cells
                    .iter()
                    .all(|&cell| u64::from(cell) >> memory.cell_bits == 0)
        };
        fits(&self.image.code, Space::Code)
            && fits(&self.image.data, Space::Data)
            && (self.model.code.is_some() || self.image.data.is_empty())
    }
}
