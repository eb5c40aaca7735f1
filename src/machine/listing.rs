//! A text, and which of its lines each instruction came from.

use super::Address;
use crate::source::LineNumber;
use serde::{Deserialize, Serialize};
use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct LineRange {
    pub addresses: Range<Address>,
    pub line: LineNumber,
    /// Whether `step` and a breakpoint on this line stop at the first address. A toolchain sets
    /// this where execution arrives at the line: once a visit, so once each time round a loop.
    pub is_stop: bool,
}

/// Where a breakpoint on a line stops.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BreakpointSites {
    /// The line that was asked for, or the first after it that has code.
    pub line: LineNumber,
    /// At least one.
    pub addresses: Vec<Address>,
}

/// Saves store this, so its shape is a file format.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Listing {
    /// The name of the file. A toolchain leaves it empty, and whoever opened the file fills it in.
    pub name: String,
    pub text: String,
    /// In order of address. Instructions only: data has no entry, nor has code from no line.
    ranges: Vec<LineRange>,
}

impl Listing {
    pub fn new(text: &str, ranges: impl IntoIterator<Item = LineRange>) -> Self {
        let mut ranges = Vec::from_iter(ranges);
        ranges.retain(|range| !range.addresses.is_empty());
        ranges.sort_by_key(|range| range.addresses.start);
        Self {
            name: String::new(),
            text: text.to_owned(),
            ranges,
        }
    }

    pub fn ranges(&self) -> &[LineRange] {
        &self.ranges
    }

    pub fn range_at(&self, address: Address) -> Option<&LineRange> {
        let started = self
            .ranges
            .partition_point(|range| range.addresses.start <= address);
        let candidate = self.ranges[..started].last()?;
        if candidate.addresses.contains(&address) {
            Some(candidate)
        } else {
            None
        }
    }

    pub fn line_at(&self, address: Address) -> Option<LineNumber> {
        self.range_at(address).map(|range| range.line)
    }

    /// The addresses at which stepping by lines stops.
    pub fn stops(&self) -> impl Iterator<Item = Address> {
        let stopping = self.ranges.iter().filter(|range| range.is_stop);
        stopping.map(|range| range.addresses.start)
    }

    /// `None` if there is no code on `wanted` or after it.
    pub fn breakpoint_sites(&self, wanted: LineNumber) -> Option<BreakpointSites> {
        let lines = self.ranges.iter().map(|range| range.line);
        let line = lines.filter(|&line| line >= wanted).min()?;
        let mut addresses = Vec::new();
        for range in &self.ranges {
            if range.line == line && range.is_stop {
                addresses.push(range.addresses.start);
            }
        }
        if addresses.is_empty() {
            // Stepping never stops on this line, but a breakpoint still can.
            let first = self.ranges.iter().find(|range| range.line == line)?;
            addresses.push(first.addresses.start);
        }
        Some(BreakpointSites { line, addresses })
    }

    /// Empty for a line that the text does not have.
    pub fn text_of(&self, line: LineNumber) -> &str {
        let Some(index) = line.checked_sub(1) else {
            return "";
        };
        self.text.lines().nth(index as usize).unwrap_or_default()
    }
}
