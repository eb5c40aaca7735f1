//! The basic blocks and loops of assembled code, and the ranges of addresses that its lines have.

use super::comments::NO_LINE;
use crate::machine::{Address, Flow, Labels, LineRange};
use crate::source::LineNumber;
use std::collections::BTreeSet;
use std::ops::Range;

/// All that an outline needs to know of an instruction.
pub struct PlacedInstruction {
    pub addresses: Range<Address>,
    pub flow: Flow,
}

pub struct Outline {
    /// In order of address.
    instructions: Vec<PlacedInstruction>,
    /// The instructions that start a basic block.
    leaders: BTreeSet<usize>,
    /// The instructions that a jump goes back to.
    loop_heads: BTreeSet<usize>,
}

impl Outline {
    pub fn new(instructions: Vec<PlacedInstruction>, labels: &Labels) -> Self {
        let mut leaders = BTreeSet::from([0]);
        for label in labels.iter() {
            if let Some(labelled) = index_at(&instructions, label.address) {
                leaders.insert(labelled);
            }
        }

        let mut loop_heads = BTreeSet::new();
        for (index, instruction) in instructions.iter().enumerate() {
            if instruction.flow != Flow::Next {
                leaders.insert(index + 1);
            }
            if let Flow::Jump(address) | Flow::Branch(address) = instruction.flow
                && let Some(destination) = index_at(&instructions, address)
            {
                leaders.insert(destination);
                if destination <= index {
                    loop_heads.insert(destination);
                }
            }
        }
        Self {
            instructions,
            leaders,
            loop_heads,
        }
    }

    pub fn starts_block(&self, instruction: usize) -> bool {
        self.leaders.contains(&instruction)
    }

    /// The instructions of the basic block that has this one.
    pub fn block_around(&self, instruction: usize) -> Range<usize> {
        let leader = self.leaders.range(..=instruction).next_back();
        let next_leader = self.leaders.range(instruction + 1..).next();
        let start = leader.copied().unwrap_or(0);
        let end = next_leader.copied().unwrap_or(self.instructions.len());
        start..end
    }

    /// `lines` has the line of each instruction. Those that have none, or one after `last_line`,
    /// are left out.
    ///
    /// Each range is a stop. A new one starts where the line changes, and also at the head of a
    /// loop, so that a loop on one line stops each time round.
    pub fn line_ranges(&self, lines: &[LineNumber], last_line: LineNumber) -> Vec<LineRange> {
        let mut ranges: Vec<LineRange> = Vec::new();
        for (index, instruction) in self.instructions.iter().enumerate() {
            if let Some(last) = ranges.last_mut()
                && last.line == lines[index]
                && !self.loop_heads.contains(&index)
            {
                last.addresses.end = instruction.addresses.end;
            } else {
                ranges.push(LineRange {
                    addresses: instruction.addresses.clone(),
                    line: lines[index],
                    is_stop: true,
                });
            }
        }
        ranges.retain(|range| range.line != NO_LINE && range.line <= last_line);
        ranges
    }
}

/// The index of the instruction that starts at `address`.
fn index_at(instructions: &[PlacedInstruction], address: Address) -> Option<usize> {
    let found = instructions.binary_search_by_key(&address, |placed| placed.addresses.start);
    found.ok()
}
