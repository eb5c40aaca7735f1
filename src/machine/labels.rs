//! Names for addresses.

use super::{Address, Image};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeSet, HashSet};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Label {
    /// Without any sigil that the assembly puts before it.
    pub name: String,
    pub address: Address,
    pub kind: LabelKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum LabelKind {
    Code,
    Data,
    /// An assembler's named number, which is no address.
    Constant,
}

/// Labels in order of address. Of several at one address, the first given is the one shown.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Labels(Vec<Label>);

impl Labels {
    pub fn iter(&self) -> impl Iterator<Item = &Label> + Clone {
        self.0.iter()
    }

    pub fn named(&self, name: &str) -> Option<&Label> {
        self.iter().find(|label| label.name == name)
    }

    /// Every label of code or data at `address`.
    pub fn all_at(&self, address: Address) -> impl Iterator<Item = &Label> {
        let start = self.0.partition_point(|label| label.address < address);
        let end = self.0.partition_point(|label| label.address <= address);
        // A damaged save may have its labels out of order.
        let here = self.0.get(start..end).unwrap_or_default();
        here.iter()
            .filter(|label| label.kind != LabelKind::Constant)
    }

    pub fn name_at(&self, address: Address) -> Option<&str> {
        let first = self.all_at(address).next()?;
        Some(&first.name)
    }

    /// How many cells lie between `start` and the next label, or else the end of its segment.
    pub fn size_of_data_at(&self, start: Address, image: &Image) -> u32 {
        let mut segments = image.segments.iter().map(|segment| segment.addresses());
        let Some(segment) = segments.find(|addresses| addresses.contains(&start)) else {
            return 0;
        };
        let later = &self.0[self.0.partition_point(|label| label.address <= start)..];
        let next = later.iter().find(|label| label.kind != LabelKind::Constant);
        let end = next.map_or(segment.end, |label| label.address.min(segment.end));
        end.saturating_sub(start)
    }

    /// These, and those of `others` whose address and name are both new.
    #[must_use]
    pub fn filled_from(&self, others: &Self) -> Self {
        let taken_names: HashSet<&str> = self.iter().map(|label| label.name.as_str()).collect();
        let mut labels = self.0.clone();
        for other in others.iter() {
            if self.name_at(other.address).is_none() && !taken_names.contains(other.name.as_str()) {
                labels.push(other.clone());
            }
        }
        Self::from_iter(labels)
    }

    /// The labels that a disassembly defines: these, and a new `loc_N` for each target that has
    /// none. Only those are kept whose address is one where a label can stand.
    pub fn with_targets(
        &self,
        targets: impl Iterator<Item = Address>,
        can_stand: impl Fn(Address) -> bool,
    ) -> Self {
        let taken_names: HashSet<&str> = self.iter().map(|label| label.name.as_str()).collect();
        let mut labels = self.0.clone();
        for address in BTreeSet::from_iter(targets) {
            if self.name_at(address).is_some() {
                continue;
            }
            let mut name = format!("loc_{address}");
            while taken_names.contains(name.as_str()) {
                name.push('_');
            }
            labels.push(Label {
                name,
                address,
                kind: LabelKind::Code,
            });
        }
        labels.retain(|label| can_stand(label.address));
        Self::from_iter(labels)
    }
}

impl FromIterator<Label> for Labels {
    fn from_iter<I: IntoIterator<Item = Label>>(labels: I) -> Self {
        let mut labels: Vec<_> = labels.into_iter().collect();
        labels.sort_by_key(|label| label.address);
        Self(labels)
    }
}
