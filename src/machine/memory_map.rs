//! Which addresses of a data memory have a cell.

use super::{Address, Machine, Memory, Occupancy};
use std::ops::Range;

/// The stretches of data memory that exist at one moment. Whatever wants to go through all of
/// memory goes through these, and so costs nothing for the gaps of a sparse one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MemoryMap {
    /// In order. None is empty, and there is a gap between each and the next.
    stretches: Vec<Range<Address>>,
}

impl MemoryMap {
    /// `memory` describes the data memory of `machine`.
    pub fn of(memory: Memory, machine: &dyn Machine) -> Self {
        let mut ranges = Vec::new();
        match memory.occupancy {
            Occupancy::Dense => ranges.push(0..memory.last_address + 1),
            Occupancy::Sparse => {
                for region in machine.regions() {
                    ranges.push(region.addresses);
                }
            }
        }
        Self::joining(ranges)
    }

    /// Puts `ranges` in order, and makes one of those that touch.
    fn joining(mut ranges: Vec<Range<Address>>) -> Self {
        ranges.retain(|range| !range.is_empty());
        ranges.sort_by_key(|range| range.start);
        let mut stretches: Vec<Range<Address>> = Vec::new();
        for range in ranges {
            match stretches.last_mut() {
                Some(last) if range.start <= last.end => last.end = last.end.max(range.end),
                _ => stretches.push(range),
            }
        }
        Self { stretches }
    }

    /// In order, with a gap between each and the next.
    pub fn stretches(&self) -> &[Range<Address>] {
        &self.stretches
    }

    /// The addresses that follow `address` without a gap, itself included. Empty if it has no cell.
    pub fn rest_of_stretch(&self, address: Address) -> Range<Address> {
        for stretch in &self.stretches {
            if stretch.contains(&address) {
                return address..stretch.end;
            }
        }
        address..address
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_that_touch_become_one_stretch() {
        let map = MemoryMap::joining(vec![900..1000, 20..30, 10..20, 12..15, 50..50]);
        assert_eq!(map.stretches(), [10..30, 900..1000]);
        assert_eq!(map.rest_of_stretch(15), 15..30);
        assert!(map.rest_of_stretch(30).is_empty());
    }
}
