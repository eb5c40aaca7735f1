//! Liveness: a register is live where its value may still be read.

use super::cfg::Block;
use super::ir::{Code, Virtual};
use super::register_set::RegisterSet;

/// The sets of one block. They hold only variables, since nothing else lives beyond its block.
#[derive(Default)]
pub struct BlockLiveness {
    /// Read before any write.
    pub uses: RegisterSet,
    pub defines: RegisterSet,
    pub live_in: RegisterSet,
    pub live_out: RegisterSet,
}

pub fn analyse(code: &Code, blocks: &[Block]) -> Vec<BlockLiveness> {
    let mut all: Vec<_> = blocks
        .iter()
        .map(|block| uses_and_definitions(code, block))
        .collect();
    let nothing = RegisterSet::default();
    let mut changed = true;
    // Liveness flows backwards, so visiting the blocks from the last reaches the fixed point soonest.
    while std::mem::take(&mut changed) {
        for (index, block) in blocks.iter().enumerate().rev() {
            let mut live_out = std::mem::take(&mut all[index].live_out);
            for successor in block.successors() {
                live_out.add_all_except(&all[successor].live_in, &nothing);
            }
            let sets = &mut all[index];
            changed |= sets.live_in.add_all_except(&live_out, &sets.defines);
            sets.live_out = live_out;
        }
    }
    all
}

fn uses_and_definitions(code: &Code, block: &Block) -> BlockLiveness {
    let mut sets = BlockLiveness::default();
    let is_variable = |&register: &Virtual| code.is_variable(register);
    for step in code.steps[block.steps.clone()].iter().rev() {
        if let Some(defined) = step.instruction.defines().filter(is_variable) {
            sets.defines.insert(defined);
            sets.uses.remove(defined);
        }
        step.instruction
            .uses()
            .filter(is_variable)
            .for_each(|used| sets.uses.insert(used));
    }
    sets.live_in = sets.uses.clone();
    sets
}

/// A moment in a step. It reads before it writes, so its result can take the register of a source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Point(usize);

impl Point {
    const fn reading(step: usize) -> Self {
        Self(2 * step)
    }

    const fn writing(step: usize) -> Self {
        Self(2 * step + 1)
    }

    pub const fn step(self) -> usize {
        self.0 / 2
    }
}

/// From the first point at which a register is live or written to the last, with any holes filled.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Interval {
    pub start: Point,
    pub register: Virtual,
    pub end: Point,
    /// Where it is read or written, in order.
    pub mentions: Vec<Point>,
}

/// An interval for each register that the code mentions, in order of start.
pub fn intervals(code: &Code, blocks: &[Block], liveness: &[BlockLiveness]) -> Vec<Interval> {
    let mut all: Vec<Option<Interval>> = vec![None; code.roles.len()];
    let mut cover = |register: Virtual, point: Point, is_mention: bool| {
        let new = || Interval {
            start: point,
            register,
            end: point,
            mentions: Vec::new(),
        };
        let interval = all[register.0].get_or_insert_with(new);
        interval.end = point;
        if is_mention {
            interval.mentions.push(point);
        }
    };
    for (block, sets) in blocks.iter().zip(liveness) {
        sets.live_in
            .iter()
            .for_each(|register| cover(register, Point::reading(block.steps.start), false));
        for index in block.steps.clone() {
            let instruction = &code.steps[index].instruction;
            instruction
                .uses()
                .for_each(|register| cover(register, Point::reading(index), true));
            instruction
                .defines()
                .into_iter()
                .for_each(|register| cover(register, Point::writing(index), true));
        }
        sets.live_out
            .iter()
            .for_each(|register| cover(register, Point::writing(block.steps.end - 1), false));
    }
    let mut all: Vec<_> = all
        .into_iter()
        .flatten()
        .filter(|interval| interval.register != Virtual::ZERO)
        .collect();
    all.sort();
    all
}
