//! What a program puts into memory at reset. Saves store this, so its shape is a file format.

use super::{Address, Bits, Space};
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// Cells that are loaded one after another.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Segment {
    /// On a machine with one memory, this tells the segments that may hold instructions from those
    /// that hold only data.
    pub space: Space,
    pub start: Address,
    pub cells: Vec<Bits>,
}

impl Segment {
    pub fn addresses(&self) -> Range<Address> {
        let length = self.cells.len() as Address;
        self.start..self.start.saturating_add(length)
    }
}

/// A program's segments, and where it starts. Nothing is stored for the gaps between segments, so
/// an image is as large as its program, however far apart the addresses are.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Image {
    /// The address of the first instruction to run.
    pub entry: Address,
    pub segments: Vec<Segment>,
}

impl Image {
    /// For a machine with one memory, which loads everything from address 0 and starts there.
    pub fn of_code(code: Vec<Bits>) -> Self {
        Self::of_code_and_data(code, Vec::new())
    }

    /// For a machine with two memories, which loads each from address 0.
    pub fn of_code_and_data(code: Vec<Bits>, data: Vec<Bits>) -> Self {
        let mut segments = Vec::new();
        for (space, cells) in [(Space::Code, code), (Space::Data, data)] {
            if !cells.is_empty() {
                segments.push(Segment {
                    space,
                    start: 0,
                    cells,
                });
            }
        }
        Self { entry: 0, segments }
    }

    /// The code that is loaded at address 0. For a machine with dense memory, that is all of it.
    pub fn code(&self) -> &[Bits] {
        self.cells_from(Space::Code, 0)
    }

    /// The data that is loaded at address 0 of a data memory of its own.
    pub fn data(&self) -> &[Bits] {
        self.cells_from(Space::Data, 0)
    }

    pub fn segments_in(&self, space: Space) -> impl Iterator<Item = &Segment> {
        self.segments
            .iter()
            .filter(move |segment| segment.space == space)
    }

    /// The cells from `address` to the end of its segment. Empty if no segment holds it.
    pub fn cells_from(&self, space: Space, address: Address) -> &[Bits] {
        for segment in self.segments_in(space) {
            if segment.addresses().contains(&address) {
                let offset = (address - segment.start) as usize;
                return &segment.cells[offset..];
            }
        }
        &[]
    }

    /// The addresses of the segment that the program starts in.
    pub fn main_code(&self) -> Range<Address> {
        let mut all = self.segments_in(Space::Code).map(Segment::addresses);
        all.find(|code| code.contains(&self.entry))
            .unwrap_or_default()
    }

    pub fn has_code_at(&self, address: Address) -> bool {
        !self.cells_from(Space::Code, address).is_empty()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cells_run_to_the_end_of_their_segment() {
        let far = Segment {
            space: Space::Code,
            start: 0xF000_0000,
            cells: vec![7, 8, 9],
        };
        let mut image = Image::of_code_and_data(vec![1, 2], vec![3]);
        image.segments.push(far);

        assert_eq!(image.code(), [1, 2]);
        assert_eq!(image.data(), [3]);
        assert_eq!(image.cells_from(Space::Code, 0xF000_0001), [8, 9]);
        assert!(image.has_code_at(0xF000_0002));
        assert!(!image.has_code_at(0xF000_0003));
        assert!(!image.has_code_at(2));
    }

    #[test]
    fn nothing_to_load_makes_no_segment() {
        assert_eq!(Image::of_code(Vec::new()), Image::default());
    }
}
