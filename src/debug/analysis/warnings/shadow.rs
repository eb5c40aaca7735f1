//! *Shadow memory*, as in Valgrind: beside each cell of the machine, a note of what it holds.

use crate::debug::analysis::address_table::AddressTable;
use crate::machine::{Address, Machine, MemoryMap, Program, RegionKind, discover};
use std::ops::Range;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Contents {
    /// Free memory or stack that nothing has written.
    #[default]
    Unwritten,
    /// The same, once something has.
    Written,
    /// Part of the loaded program that is no instruction, or a device.
    Data,
    Code,
    /// An instruction that the program has read, or written on purpose, as if it were data.
    CodeAsData,
}

#[derive(Default)]
pub struct Shadow {
    cells: AddressTable<Contents>,
}

impl Shadow {
    /// `machine` is at reset.
    pub fn new(program: &Program, machine: &dyn Machine) -> Self {
        let mut shadow = Self::default();
        for region in machine.regions() {
            if region.kind != RegionKind::Stack {
                shadow.fill(region.addresses, Contents::Data);
            }
        }
        if program.model.has_one_memory() {
            let map = MemoryMap::of(program.model.data, machine);
            for code in known_code(program) {
                // A damaged save could claim code where there is no memory.
                let end = code.end.min(map.rest_of_stretch(code.start).end);
                shadow.fill(code.start..end, Contents::Code);
            }
        }
        shadow
    }

    fn fill(&mut self, addresses: Range<Address>, contents: Contents) {
        for address in addresses {
            self.set(address, contents);
        }
    }

    #[inline]
    pub fn get(&self, address: Address) -> Contents {
        self.cells.get(address)
    }

    pub fn set(&mut self, address: Address, contents: Contents) {
        *self.cells.get_mut(address) = contents;
    }
}

/// The instructions that can be reached from the entry, and those that the assembler knows of.
fn known_code(program: &Program) -> Vec<Range<Address>> {
    let mut code = Vec::new();
    for (address, length) in discover(program.model.decode, &program.image).instructions {
        code.push(address..address + Address::from(length));
    }
    if let Some(assembly) = &program.debug.assembly {
        for range in assembly.ranges() {
            code.push(range.addresses.clone());
        }
    }
    code
}
