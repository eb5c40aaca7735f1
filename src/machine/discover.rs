//! Finds the instructions of a bare binary by following its jumps, and names their targets.

use super::{Address, Flow, Image, Label, LabelKind, Labels, Model};
use std::collections::BTreeMap;

#[derive(Clone, Debug, Default)]
pub struct Discovery {
    /// The address and length of every instruction that can be reached from address 0.
    pub instructions: BTreeMap<Address, u8>,
    /// `sub_N` for each target of a call and `loc_N` for other targets, N being the address.
    pub labels: Labels,
}

pub fn discover(model: &Model, image: &Image) -> Discovery {
    let mut instructions = BTreeMap::new();
    let mut prefixes = BTreeMap::new();
    let mut pending: Vec<Address> = vec![0];
    let no_labels = Labels::default();
    while let Some(address) = pending.pop() {
        let cells = image
            .code
            .get(address as usize..)
            .filter(|_| !instructions.contains_key(&address));
        let Some(instruction) = cells.and_then(|cells| (model.decode)(cells, address, &no_labels))
        else {
            continue;
        };
        instructions.insert(address, instruction.length);
        if let Flow::Next | Flow::Branch(_) | Flow::Call(_) = instruction.flow {
            pending.push(address + Address::from(instruction.length));
        }
        if let Flow::Jump(target) | Flow::Branch(target) | Flow::Call(target) = instruction.flow {
            let prefix = prefixes.entry(target).or_insert("loc");
            if let Flow::Call(_) = instruction.flow {
                *prefix = "sub";
            }
            pending.push(target);
        }
    }
    let labels = prefixes
        .into_iter()
        .filter(|(address, _)| instructions.contains_key(address))
        .map(|(address, prefix)| Label {
            name: format!("{prefix}_{address}"),
            address,
            kind: LabelKind::Code,
        })
        .collect();
    Discovery {
        instructions,
        labels,
    }
}
