//! A text, and which of its lines each instruction came from.

use super::Address;
use crate::source::LineNumber;
use serde::{Deserialize, Serialize};
use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct LineRange {
    pub addresses: Range<Address>,
    pub line: LineNumber,
    /// Whether `step` and a breakpoint on this line stop at the first address. A toolchain sets this
    /// where execution arrives at the line: once a visit, so once each time round a loop.
    pub is_stop: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Listing {
    /// The name of the file. A toolchain leaves it empty, and whoever opened the file fills it in.
    pub name: String,
    pub text: String,
    /// In order of address. Instructions only: data has no entry, nor has code that came from no line.
    ranges: Vec<LineRange>,
}

impl Listing {
    pub fn new(text: &str, ranges: impl IntoIterator<Item = LineRange>) -> Self {
        let mut ranges: Vec<_> = ranges
            .into_iter()
            .filter(|range| !range.addresses.is_empty())
            .collect();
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
        let after = self
            .ranges
            .partition_point(|range| range.addresses.start <= address);
        self.ranges[..after]
            .last()
            .filter(|range| range.addresses.contains(&address))
    }

    pub fn line_at(&self, address: Address) -> Option<LineNumber> {
        self.range_at(address).map(|range| range.line)
    }

    /// The addresses at which stepping by lines stops.
    pub fn stops(&self) -> impl Iterator<Item = Address> {
        self.ranges
            .iter()
            .filter(|range| range.is_stop)
            .map(|range| range.addresses.start)
    }

    /// The first line from `wanted` on that has code, and where a breakpoint on it stops.
    pub fn breakpoint_sites(&self, wanted: LineNumber) -> Option<(LineNumber, Vec<Address>)> {
        let line = self
            .ranges
            .iter()
            .map(|range| range.line)
            .filter(|&line| line >= wanted)
            .min()?;
        let on_line = || self.ranges.iter().filter(move |range| range.line == line);
        let mut sites: Vec<_> = on_line()
            .filter(|range| range.is_stop)
            .map(|range| range.addresses.start)
            .collect();
        if sites.is_empty() {
            sites.extend(on_line().next().map(|range| range.addresses.start));
        }
        Some((line, sites))
    }

    pub fn text_of(&self, line: LineNumber) -> &str {
        self.text
            .lines()
            .nth((line as usize).wrapping_sub(1))
            .unwrap_or_default()
    }
}
