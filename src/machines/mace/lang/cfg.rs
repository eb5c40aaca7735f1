//! The control-flow graph. A basic block starts at a label, and ends with a jump or a `HALT`.

use super::ir::{Instruction, Step, Symbol};
use crate::machines::mace::isa::{Condition, Unary};
use std::collections::HashMap;
use std::ops::Range;

pub struct Block {
    pub steps: Range<usize>,
    /// The block that its last instruction jumps to.
    pub jumps_to: Option<usize>,
    /// The next block, unless execution cannot run on into it.
    pub falls_to: Option<usize>,
}

impl Block {
    pub fn successors(&self) -> impl Iterator<Item = usize> + use<> {
        self.falls_to.into_iter().chain(self.jumps_to)
    }
}

/// The blocks in the order of the code, so the first is the entry.
pub fn blocks(steps: &[Step]) -> Vec<Block> {
    let ends_block = |step: &Step| {
        matches!(
            step.instruction,
            Instruction::Jump { .. }
                | Instruction::Unary {
                    operation: Unary::Halt,
                    ..
                }
        )
    };
    let runs = || steps.chunk_by(|step, next| !ends_block(step) && next.label.is_none());
    let labelled: HashMap<_, _> = runs()
        .enumerate()
        .filter_map(|(index, run)| Some((run[0].label?, index)))
        .collect();
    let mut end = 0;
    let block = |(index, run): (usize, &[Step])| {
        end += run.len();
        let (jumps_to, falls_through) = match run[run.len() - 1].instruction {
            Instruction::Jump {
                condition,
                target: Symbol::Label(label),
            } => (Some(labelled[&label]), condition != Condition::Always),
            Instruction::Unary {
                operation: Unary::Halt,
                ..
            } => (None, false),
            _ => (None, true),
        };
        Block {
            steps: end - run.len()..end,
            jumps_to,
            falls_to: falls_through.then_some(index + 1),
        }
    };
    runs().enumerate().map(block).collect()
}
