//! Liveness: where the value in each register may still be needed.
//!
//! A register is *live* at a place if some path from there reads it before writing it. Two values
//! that are never live together can share a machine register, so this is what allocation needs.
//!
//! The answer depends on what comes later, so it flows backwards through the graph:
//!
//! ```text
//! live_out = all that is in the live_in of any successor
//! live_in  = uses + (live_out - defines)
//! ```
//!
//! In a loop these equations depend on each other. So the sets start as small as they can be, and
//! the equations are applied until nothing changes, which is called a *fixed point*. A register
//! only joins a set when some path proves that it is live there. Sets never shrink, and there are
//! only so many registers, so the fixed point is always reached.

use super::cfg::Block;
use super::ir::{Code, TargetInstruction};
use super::register_set::RegisterSet;
use std::mem;

/// The sets of one block. They hold only variables, since nothing else lives beyond its block.
pub struct BlockLiveness {
    /// What the block reads before it has written it.
    pub uses: RegisterSet,
    /// What the block writes.
    pub defines: RegisterSet,
    /// What is live before its first step.
    pub live_in: RegisterSet,
    /// What is live after its last step.
    pub live_out: RegisterSet,
}

/// The sets for each of `blocks`.
pub fn analyse<I: TargetInstruction>(code: &Code<I>, blocks: &[Block]) -> Vec<BlockLiveness> {
    let mut liveness = Vec::with_capacity(blocks.len());
    for block in blocks {
        liveness.push(block_alone(code, block));
    }
    loop {
        let has_changed = apply_equations(blocks, &mut liveness);
        if !has_changed {
            return liveness;
        }
    }
}

/// The sets that the block would have if nothing came after it.
fn block_alone<I: TargetInstruction>(code: &Code<I>, block: &Block) -> BlockLiveness {
    let mut uses = RegisterSet::default();
    let mut defines = RegisterSet::default();
    for index in block.steps.clone() {
        let instruction = code.steps[index].instruction;
        for read in instruction.reads() {
            if code.is_variable(read) && !defines.contains(read) {
                uses.insert(read);
            }
        }
        if let Some(written) = instruction.writes()
            && code.is_variable(written)
        {
            defines.insert(written);
        }
    }
    BlockLiveness {
        live_in: uses.clone(),
        live_out: RegisterSet::default(),
        uses,
        defines,
    }
}

/// Applies them once to each block, and says whether any `live_in` grew.
fn apply_equations(blocks: &[Block], liveness: &mut [BlockLiveness]) -> bool {
    let mut has_changed = false;
    // Liveness flows backwards, so starting from the last block reaches the fixed point soonest.
    for (id, block) in blocks.iter().enumerate().rev() {
        // The set is taken out of the list, so that it can change while the list is being read.
        let mut live_out = mem::take(&mut liveness[id].live_out);
        for successor in block.successors() {
            live_out.add_all(&liveness[successor].live_in);
        }
        let sets = &mut liveness[id];
        has_changed |= sets.live_in.add_all_except(&live_out, &sets.defines);
        sets.live_out = live_out;
    }
    has_changed
}

/// Turns what is live after `instruction` into what is live before it.
pub fn step_back(live: &mut RegisterSet, instruction: impl TargetInstruction) {
    if let Some(written) = instruction.writes() {
        live.remove(written);
    }
    for read in instruction.reads() {
        live.insert(read);
    }
}
