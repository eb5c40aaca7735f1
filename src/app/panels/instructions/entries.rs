//! The rows of the disassembly: where its instructions start, and which of them have labels.

use crate::machine::{Address, LabelKind, Labels, Program, Segment, Space, discover};
use std::collections::BTreeMap;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Entry {
    Label(Address),
    Instruction(Address),
}

/// Where instructions start, in order.
pub fn instruction_starts(program: &Program) -> Vec<Address> {
    let reachable = discover(program.model.decode, &program.image).instructions;
    let mut starts = Vec::new();
    for segment in program.image.segments_in(Space::Code) {
        starts.extend(starts_in(segment, program, &reachable));
    }
    starts.sort_unstable();
    starts
}

/// Decodes one instruction after another, and skips what the assembler says is data. Decoding may
/// take data for an instruction and get out of step, so one that can be reached puts it right.
fn starts_in(
    segment: &Segment,
    program: &Program,
    reachable: &BTreeMap<Address, u8>,
) -> Vec<Address> {
    let no_labels = Labels::default();
    let mut starts = Vec::new();
    let mut address = segment.start;
    while segment.addresses().contains(&address) {
        let assembly = program.debug.assembly.as_ref();
        let is_unlisted = assembly.is_some_and(|listing| listing.range_at(address).is_none());
        if is_unlisted && !reachable.contains_key(&address) {
            address += 1;
            continue;
        }
        starts.push(address);
        let cells = &segment.cells[(address - segment.start) as usize..];
        let length = match (program.model.decode)(cells, address, &no_labels) {
            Some(instruction) => Address::from(instruction.length),
            None => 1,
        };
        let next = address + length;
        address = match reachable.range(address + 1..next).next() {
            Some((&start_inside, _)) => start_inside,
            None => next,
        };
    }
    starts
}

pub fn entries(program: &Program, starts: &[Address], stray: Option<Address>) -> Vec<Entry> {
    let mut addresses = starts.to_vec();
    if let Some(address) = stray {
        addresses.push(address);
        addresses.sort_unstable();
    }
    let mut entries = Vec::new();
    for address in addresses {
        let mut labels = program.debug.labels.all_at(address);
        if labels.any(|label| label.kind == LabelKind::Code) {
            entries.push(Entry::Label(address));
        }
        entries.push(Entry::Instruction(address));
    }
    entries
}
