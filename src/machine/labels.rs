//! Names for addresses.

use super::Address;
use serde::{Deserialize, Serialize};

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
        let from = self.0.partition_point(|label| label.address < address);
        let here = self.0[from..]
            .iter()
            .take_while(move |label| label.address == address);
        here.filter(|label| label.kind != LabelKind::Constant)
    }

    pub fn name_at(&self, address: Address) -> Option<&str> {
        self.all_at(address).next().map(|label| label.name.as_str())
    }
}

impl FromIterator<Label> for Labels {
    fn from_iter<I: IntoIterator<Item = Label>>(labels: I) -> Self {
        let mut labels: Vec<_> = labels.into_iter().collect();
        labels.sort_by_key(|label| label.address);
        Self(labels)
    }
}
