//! The labels that a disassembly defines.

use super::{Address, Label, LabelKind, Labels};
use std::collections::{BTreeSet, HashSet};

impl Labels {
    /// These labels, and a new `loc_N` for each target that has none, at the addresses where a label can stand.
    pub fn with_targets(
        &self,
        targets: impl Iterator<Item = Address>,
        can_stand: impl Fn(Address) -> bool,
    ) -> Self {
        let taken: HashSet<_> = self.iter().map(|label| label.name.as_str()).collect();
        let unnamed: BTreeSet<_> = targets
            .filter(|&address| self.name_at(address).is_none())
            .collect();
        let invented = unnamed.into_iter().map(|address| {
            let mut name = format!("loc_{address}");
            while taken.contains(name.as_str()) {
                name.push('_');
            }
            Label {
                name,
                address,
                kind: LabelKind::Code,
            }
        });
        self.iter()
            .cloned()
            .chain(invented)
            .filter(|label| can_stand(label.address))
            .collect()
    }
}
