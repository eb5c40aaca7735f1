//! The jumps and the basic blocks of assembled code.

use crate::machine::{Address, Flow, Labels};
use std::collections::BTreeSet;
use std::ops::Range;

/// All that an outline needs to know of an instruction.
pub struct PlacedInstruction {
    pub addresses: Range<Address>,
    pub flow: Flow,
}

pub struct Outline {
    /// In order of address.
    pub instructions: Vec<PlacedInstruction>,
    /// The instructions that start a basic block.
    leaders: BTreeSet<usize>,
}

impl Outline {
    pub fn new(instructions: Vec<PlacedInstruction>, labels: &Labels) -> Self {
        let mut outline = Self {
            instructions,
            leaders: BTreeSet::new(),
        };
        let mut leaders = BTreeSet::from([0]);
        for label in labels.iter() {
            leaders.extend(outline.index_at(label.address));
        }
        for (index, instruction) in outline.instructions.iter().enumerate() {
            if instruction.flow != Flow::Next {
                leaders.insert(index + 1);
            }
            leaders.extend(outline.destination(index));
        }
        outline.leaders = leaders;
        outline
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

    /// The instruction that this one jumps, branches or calls to.
    pub fn destination(&self, instruction: usize) -> Option<usize> {
        match self.instructions[instruction].flow {
            Flow::Jump(address) | Flow::Branch(address) | Flow::Call(address) => {
                self.index_at(address)
            }
            Flow::Next | Flow::Indirect | Flow::Halt => None,
        }
    }

    /// For each instruction, those that can run just before it.
    pub fn predecessors(&self) -> Vec<Vec<usize>> {
        let mut predecessors = vec![Vec::new(); self.instructions.len()];
        for (index, instruction) in self.instructions.iter().enumerate() {
            if let Some(destination) = self.destination(index) {
                predecessors[destination].push(index);
            }
            if let Flow::Next | Flow::Branch(_) | Flow::Call(_) = instruction.flow
                && let Some(of_next) = predecessors.get_mut(index + 1)
            {
                of_next.push(index);
            }
        }
        predecessors
    }

    /// The index of the instruction that starts at `address`.
    fn index_at(&self, address: Address) -> Option<usize> {
        let start_of = |placed: &PlacedInstruction| placed.addresses.start;
        self.instructions
            .binary_search_by_key(&address, start_of)
            .ok()
    }
}
