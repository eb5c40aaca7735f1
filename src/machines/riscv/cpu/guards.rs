//! The memory before any write to which a run stops.

use crate::machine::Address;
use crate::machines::riscv::isa::Width;
use std::ops::Range;

#[derive(Default)]
pub struct Guards {
    ranges: Vec<Range<Address>>,
}

impl Guards {
    pub fn of(ranges: &[Range<Address>]) -> Self {
        let mut ranges = ranges.to_vec();
        ranges.retain(|range| !range.is_empty());
        Self { ranges }
    }

    pub fn stop(&self, address: Address, width: Width) -> bool {
        let end = address.saturating_add(width.bytes().into());
        let mut ranges = self.ranges.iter();
        ranges.any(|guarded| address < guarded.end && end > guarded.start)
    }

    /// One range that takes in all of them, which is quicker to test.
    pub fn span(&self) -> Range<Address> {
        let lowest = self.ranges.iter().map(|range| range.start).min();
        let highest = self.ranges.iter().map(|range| range.end).max();
        lowest.unwrap_or(0)..highest.unwrap_or(0)
    }
}
