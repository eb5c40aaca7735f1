//! The control-flow graph.
//!
//! A *basic block* is a run of steps that is only entered at its first and only left at its last.
//! So a new one starts at each label, and after each jump, branch or halt. The blocks are the
//! graph's nodes, and an edge leads from each to its *successors*, the blocks that can run next.
//!
//! Every run of the program is a path through this graph, and a block runs either whole or not at
//! all. That lets an analysis sum up each block once, and do its repeated work on the blocks alone.

use super::ir::{Exit, Step, TargetInstruction};
use std::collections::HashMap;
use std::ops::Range;

/// An index into the list that [`blocks`] gives.
pub type BlockId = usize;

/// The block with which the program starts.
pub const ENTRY: BlockId = 0;

#[derive(Debug, PartialEq, Eq)]
pub struct Block {
    /// Indexes into the code's steps. Never empty.
    pub steps: Range<usize>,
    /// The block that its last instruction jumps or branches to.
    pub jumps_to: Option<BlockId>,
    /// The next block, unless execution cannot run on into it.
    pub falls_to: Option<BlockId>,
}

impl Block {
    pub fn last_step(&self) -> usize {
        self.steps.end - 1
    }

    pub fn successors(&self) -> impl Iterator<Item = BlockId> {
        // `flatten` leaves out each `None`.
        [self.falls_to, self.jumps_to].into_iter().flatten()
    }
}

/// The blocks, in the order of the code.
pub fn blocks<I: TargetInstruction>(steps: &[Step<I>]) -> Vec<Block> {
    let mut blocks = split(steps);

    let mut block_with_label = HashMap::new();
    for (id, block) in blocks.iter().enumerate() {
        if let Some(label) = steps[block.steps.start].label {
            block_with_label.insert(label, id);
        }
    }

    for (id, block) in blocks.iter_mut().enumerate() {
        let exit = steps[block.last_step()].instruction.exit();
        if let Some(label) = exit.label() {
            block.jumps_to = Some(block_with_label[&label]);
        }
        if exit.can_reach_next() {
            block.falls_to = Some(id + 1);
        }
    }
    blocks
}

/// The blocks, with no edges yet. No step is left over, because the last one halts.
fn split<I: TargetInstruction>(steps: &[Step<I>]) -> Vec<Block> {
    let mut blocks = Vec::new();
    let mut start = 0;
    for (index, step) in steps.iter().enumerate() {
        let end = index + 1;
        let next_has_label = steps.get(end).is_some_and(|next| next.label.is_some());
        if step.instruction.exit() != Exit::Next || next_has_label {
            blocks.push(Block {
                steps: start..end,
                jumps_to: None,
                falls_to: None,
            });
            start = end;
        }
    }
    blocks
}
