//! Cuts the memory that exists into the rows of the memory panel.
//!
//! A sparse memory has billions of addresses and few cells. So each stretch of cells gets its rows,
//! and each gap between two stretches gets just one. No row is stored: a row's addresses are worked
//! out from its index, by counting off the stretches before it.

use crate::machine::Address;
use std::ops::Range;

pub struct MemoryRows<'a> {
    /// In order.
    pub stretches: &'a [Range<Address>],
    pub cells_a_row: Address,
}

#[derive(Debug, PartialEq, Eq)]
pub enum MemoryRow {
    Cells(Range<Address>),
    Gap(Range<Address>),
}

impl MemoryRows<'_> {
    pub fn count(&self) -> usize {
        let gaps = self.stretches.len().saturating_sub(1);
        let rows = self.stretches.iter().map(|stretch| self.rows_in(stretch));
        rows.sum::<usize>() + gaps
    }

    fn rows_in(&self, stretch: &Range<Address>) -> usize {
        stretch.len().div_ceil(self.cells_a_row as usize)
    }

    /// `None` beyond the last.
    pub fn row(&self, mut index: usize) -> Option<MemoryRow> {
        for (position, stretch) in self.stretches.iter().enumerate() {
            let rows = self.rows_in(stretch);
            if index < rows {
                let start = stretch.start + index as Address * self.cells_a_row;
                let end = stretch.end.min(start.saturating_add(self.cells_a_row));
                return Some(MemoryRow::Cells(start..end));
            }
            if index == rows {
                let next = self.stretches.get(position + 1)?;
                return Some(MemoryRow::Gap(stretch.end..next.start));
            }
            index -= rows + 1;
        }
        None
    }

    /// The index of the row that has the cell at `address`, if there is such a cell.
    pub fn index_of(&self, address: Address) -> Option<usize> {
        let mut rows_before = 0;
        for stretch in self.stretches {
            if stretch.contains(&address) {
                let row_in_stretch = (address - stretch.start) / self.cells_a_row;
                return Some(rows_before + row_in_stretch as usize);
            }
            rows_before += self.rows_in(stretch) + 1;
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_gap_of_any_size_is_one_row() {
        let rows = MemoryRows {
            stretches: &[10..16, 4_000_000_000..4_000_000_004],
            cells_a_row: 4,
        };
        assert_eq!(rows.count(), 4);
        assert_eq!(rows.row(0), Some(MemoryRow::Cells(10..14)));
        assert_eq!(rows.row(1), Some(MemoryRow::Cells(14..16)));
        assert_eq!(rows.row(2), Some(MemoryRow::Gap(16..4_000_000_000)));
        assert_eq!(
            rows.row(3),
            Some(MemoryRow::Cells(4_000_000_000..4_000_000_004))
        );
        assert_eq!(rows.row(4), None);
        assert_eq!(rows.index_of(15), Some(1));
        assert_eq!(rows.index_of(16), None);
        assert_eq!(rows.index_of(4_000_000_003), Some(3));
    }
}
