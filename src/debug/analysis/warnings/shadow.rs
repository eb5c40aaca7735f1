//! The shadow memory of a program at reset.

use crate::machine::following::Contents;
use crate::machine::{Address, AddressTable, Machine, MemoryMap, Program, RegionKind, discover};
use std::ops::Range;

/// Beside each cell of the machine, a note of what it holds.
pub type Shadow = AddressTable<Contents>;

pub fn at_reset(program: &Program, machine: &dyn Machine) -> Shadow {
    let mut shadow = Shadow::default();
    for region in machine.regions() {
        if region.kind != RegionKind::Stack {
            fill(&mut shadow, region.addresses, Contents::Data);
        }
    }
    if program.model.has_one_memory() {
        let map = MemoryMap::of(program.model.data, machine);
        for code in known_code(program) {
            // A damaged save could claim code where there is no memory.
            let end = code.end.min(map.rest_of_stretch(code.start).end);
            fill(&mut shadow, code.start..end, Contents::Code);
        }
    }
    shadow
}

fn fill(shadow: &mut Shadow, addresses: Range<Address>, contents: Contents) {
    for address in addresses {
        *shadow.get_mut(address) = contents;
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
