//! Traps: the addresses at which the debugger wants a run to stop.

use crate::machine::{Address, RegisterGuard};
use crate::machines::lion::isa::{Instruction, Word};

#[derive(Default)]
pub struct Traps {
    /// In order, so that a binary search finds one.
    addresses: Vec<Word>,
    pub register_guards: Vec<RegisterGuard>,
}

impl Traps {
    /// An address beyond the memory is left out, since the PC never gets there.
    pub fn with_addresses(&self, wanted: &[Address]) -> Self {
        let mut addresses = Vec::new();
        for &address in wanted {
            if let Ok(address) = Word::try_from(address) {
                addresses.push(address);
            }
        }
        addresses.sort_unstable();
        Self {
            addresses,
            register_guards: self.register_guards.clone(),
        }
    }

    /// Whether `instruction`, which is at `address`, writes a guarded register.
    pub fn guard_against(&self, address: Word, instruction: Instruction) -> bool {
        !self.register_guards.is_empty()
            && RegisterGuard::any_stops(
                &self.register_guards,
                address.into(),
                instruction.destination(),
            )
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
