//! Everything that makes a running machine stop for a look.

use crate::machine::{Address, RegisterGuard};
use std::ops::Range;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tripwires {
    pub traps: Vec<Address>,
    pub memory: Vec<Range<Address>>,
    pub registers: Vec<RegisterGuard>,
}

impl Tripwires {
    pub fn add(&mut self, other: Self) {
        self.traps.extend(other.traps);
        self.memory.extend(other.memory);
        self.registers.extend(other.registers);
    }
}
