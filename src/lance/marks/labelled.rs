//! The variables that have memory, under a label such as `_name`.

use super::fit::Compiled;
use super::mentions::Mentions;
use crate::machine::{Address, Image, LabelKind, Labels};

pub struct Labelled {
    pub name: String,
    pub address: Address,
    /// Up to the next label, or else the end of the program.
    pub words: u32,
}

/// In order of address. `prefix` stands before each name.
pub fn labelled_variables(
    image: &Image,
    labels: &Labels,
    prefix: &str,
    cells_per_word: u32,
) -> Vec<Labelled> {
    let mut variables = Vec::new();
    for label in labels.iter() {
        if label.kind == LabelKind::Data
            && let Some(name) = label.name.strip_prefix(prefix)
            && name.starts_with(|first: char| !first.is_ascii_digit())
        {
            variables.push(Labelled {
                name: name.to_owned(),
                address: label.address,
                words: labels.size_of_data_at(label.address, image) / cells_per_word,
            });
        }
    }
    variables.retain(|variable| variable.words > 0);
    variables.dedup_by_key(|variable| variable.address);
    variables
}

impl Labelled {
    pub fn as_compiled(&self) -> Compiled<'_> {
        Compiled {
            name: &self.name,
            words: self.words,
        }
    }

    /// A name that is not in the source is the compiler's own business.
    pub fn is_users(&self, mentions: Option<&Mentions>) -> bool {
        mentions.is_none_or(|mentions| mentions.usage(&self.name).is_some())
    }

    /// How many elements it has, or `None` if it is a scalar.
    pub fn array_length(&self, mentions: Option<&Mentions>) -> Option<u32> {
        let usage = mentions.and_then(|mentions| mentions.usage(&self.name));
        match usage.and_then(|usage| usage.length) {
            // An early ACSE gave the size in bytes, which an assembler of today takes as words.
            Some(length) if length.checked_mul(4) == Some(self.words) => Some(length),
            Some(_) => Some(self.words),
            None if self.words > 1 => Some(self.words),
            None => None,
        }
    }
}
