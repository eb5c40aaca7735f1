//! Traps: the addresses at which the debugger wants a run to stop.

use crate::machine::Address;
use crate::machines::lion::isa::Word;

#[derive(Default)]
pub struct Traps {
    /// In order, so that a binary search finds one.
    addresses: Vec<Word>,
}

impl Traps {
    /// An address beyond the memory is left out, since the PC never gets there.
    pub fn new(wanted: &[Address]) -> Self {
        let mut addresses = Vec::new();
        for &address in wanted {
            if let Ok(address) = Word::try_from(address) {
                addresses.push(address);
            }
        }
        addresses.sort_unstable();
        Self { addresses }
    }

    pub fn contains(&self, address: Word) -> bool {
        self.addresses.binary_search(&address).is_ok()
    }

    /// The addresses that only one of the two has.
    pub fn differences(&self, other: &Self) -> Vec<Word> {
        let only_here = self
            .addresses
            .iter()
            .filter(|&&address| !other.contains(address));
        let only_there = other
            .addresses
            .iter()
            .filter(|&&address| !self.contains(address));
        only_here.chain(only_there).copied().collect()
    }
}
