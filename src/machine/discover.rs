//! Finds the instructions of a bare binary, and names the places that they jump to.
//!
//! Code and data look alike, so decoding cell after cell would take data for instructions. This is
//! a recursive traversal instead: start at the entry, and follow each instruction to wherever it
//! can go next. Every address on the work list can be reached by the program, so whatever is
//! decoded is really code. What only an indirect jump leads to is missed.

use super::instruction::Decode;
use super::{Address, Flow, Image, Label, LabelKind, Labels, Space};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Debug, Default)]
pub struct Discovery {
    /// The address and length of every instruction that can be reached from the entry.
    pub instructions: BTreeMap<Address, u8>,
    /// `sub_N` for each target of a call and `loc_N` for other targets, N being the address.
    pub labels: Labels,
}

pub fn discover(decode: Decode, image: &Image) -> Discovery {
    let no_labels = Labels::default();
    let mut instructions = BTreeMap::new();
    let mut called = BTreeSet::new();
    let mut jumped_to = BTreeSet::new();
    let mut work_list = vec![image.entry];
    while let Some(address) = work_list.pop() {
        if instructions.contains_key(&address) {
            continue;
        }
        let cells = image.cells_from(Space::Code, address);
        let Some(instruction) = decode(cells, address, &no_labels) else {
            continue;
        };
        instructions.insert(address, instruction.length);
        let next = address + Address::from(instruction.length);
        match instruction.flow {
            Flow::Next => work_list.push(next),
            Flow::Jump(target) => {
                jumped_to.insert(target);
                work_list.push(target);
            }
            Flow::Branch(target) => {
                jumped_to.insert(target);
                work_list.extend([next, target]);
            }
            Flow::Call(target) => {
                called.insert(target);
                work_list.extend([next, target]);
            }
            Flow::Indirect | Flow::Halt => {}
        }
    }

    let mut labels = Vec::new();
    for &address in called.union(&jumped_to) {
        if !instructions.contains_key(&address) {
            continue;
        }
        let prefix = if called.contains(&address) {
            "sub"
        } else {
            "loc"
        };
        labels.push(Label {
            name: format!("{prefix}_{address}"),
            address,
            kind: LabelKind::Code,
        });
    }
    Discovery {
        instructions,
        labels: Labels::from_iter(labels),
    }
}
