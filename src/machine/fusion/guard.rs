//! The memory that the debugger is watching, in a form that is quick to check.

use crate::machine::Address;
use std::ops::Range;

/// One range that covers all guarded memory, so that checking a write takes two comparisons.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Guard {
    start: usize,
    end: usize,
}

impl Guard {
    pub const NONE: Self = Self { start: 0, end: 0 };

    pub fn around(ranges: &[Range<Address>]) -> Self {
        let lowest_start = ranges.iter().map(|range| range.start).min();
        let highest_end = ranges.iter().map(|range| range.end).max();
        Self {
            start: lowest_start.unwrap_or(0) as usize,
            end: highest_end.unwrap_or(0) as usize,
        }
    }

    #[inline(always)]
    pub fn covers_any(self, cells: &Range<usize>) -> bool {
        cells.start < self.end && self.start < cells.end
    }
}
