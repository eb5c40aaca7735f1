//! The shape of a machine's memory, and what can be loaded into it.

use super::{Address, Bits, Segment};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Memory {
    /// A size would not do: that of a 4 GB memory does not fit in an [`Address`].
    pub last_address: Address,
    pub cell_bits: u8,
    pub occupancy: Occupancy,
}

/// Which addresses have a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Occupancy {
    /// All of them. A program is one segment, loaded at address 0.
    Dense,
    /// Only those of the machine's regions: the program's segments, wherever they ask to be, and
    /// the stack. Never loop over such a memory, or allocate by its size: use a `MemoryMap`.
    Sparse,
}

impl Memory {
    pub const fn dense(cells: usize, cell_bits: u8) -> Self {
        Self {
            last_address: (cells - 1) as Address,
            cell_bits,
            occupancy: Occupancy::Dense,
        }
    }

    /// How many addresses it has.
    pub const fn size(self) -> u64 {
        self.last_address as u64 + 1
    }

    /// One of the cells that hold `word`, counting from the lowest.
    pub const fn cell_of(self, word: Bits, index: u32) -> Bits {
        let shifted = word >> (index * self.cell_bits as u32);
        shifted & self.largest_cell()
    }

    /// Whether these segments can all be loaded into it together.
    pub fn can_hold(self, segments: &[&Segment]) -> bool {
        let is_well_placed = match self.occupancy {
            Occupancy::Dense => matches!(segments, [] | [Segment { start: 0, .. }]),
            Occupancy::Sparse => !overlap(segments),
        };
        is_well_placed && segments.iter().all(|segment| self.has_room_for(segment))
    }

    fn has_room_for(self, segment: &Segment) -> bool {
        let end = u64::from(segment.start) + segment.cells.len() as u64;
        // A range of addresses names the one after its last, so that one has to be an address too.
        let latest_end = self.size().min(u64::from(Address::MAX));
        let largest_cell = self.largest_cell();
        end <= latest_end && segment.cells.iter().all(|&cell| cell <= largest_cell)
    }

    const fn largest_cell(self) -> Bits {
        Bits::MAX >> (Bits::BITS - self.cell_bits as u32)
    }
}

fn overlap(segments: &[&Segment]) -> bool {
    let mut ranges: Vec<_> = segments.iter().map(|segment| segment.addresses()).collect();
    ranges.sort_by_key(|range| range.start);
    ranges
        .array_windows()
        .any(|[earlier, later]| earlier.end > later.start)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::Space;

    const SPARSE: Memory = Memory {
        last_address: Address::MAX,
        cell_bits: 8,
        occupancy: Occupancy::Sparse,
    };

    fn segment(start: Address, cells: &[Bits]) -> Segment {
        Segment {
            space: Space::Code,
            start,
            cells: cells.to_vec(),
        }
    }

    #[test]
    fn a_dense_memory_holds_one_segment_from_address_0() {
        let memory = Memory::dense(2, 8);
        assert!(memory.can_hold(&[&segment(0, &[255, 0])]));
        assert!(!memory.can_hold(&[&segment(0, &[256])]));
        assert!(!memory.can_hold(&[&segment(0, &[1, 2, 3])]));
        assert!(!memory.can_hold(&[&segment(1, &[1])]));
        assert!(!memory.can_hold(&[&segment(0, &[1]), &segment(0, &[1])]));
    }

    #[test]
    fn a_sparse_memory_holds_segments_anywhere_that_do_not_overlap() {
        let far = segment(0x8000_0000, &[1, 2]);
        assert!(SPARSE.can_hold(&[&segment(0x8000_0002, &[3]), &far]));
        assert!(!SPARSE.can_hold(&[&segment(0x8000_0001, &[3]), &far]));
        assert!(SPARSE.can_hold(&[&segment(Address::MAX - 1, &[1])]));
        assert!(!SPARSE.can_hold(&[&segment(Address::MAX - 1, &[1, 2])]));
    }
}
