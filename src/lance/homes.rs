//! Works out where each variable's value is at each step, by a forward data-flow analysis.
//!
//! A debugger needs more than liveness: a dead variable can be shown until its register is used
//! again, and a spilled one is in a copy for a while, when its memory may be out of date.
//!
//! The analysis keeps [`Facts`], such as "this register holds `x`". They are known at the start of
//! the program, and each step changes them in a simple way, so they flow forwards through the
//! graph. Where paths join, a fact survives only if it is true on all of them. A block whose facts
//! have changed is worked through again, until none changes.
//!
//! Once a block has been reached its facts can only be lost, so this ends. What is left holds on
//! every path, and so the debugger never shows a wrong value, whichever way the program went.

use super::allocate::Allocation;
use super::cfg::ENTRY;
use super::ir::{TargetInstruction, Transfer, Virtual};
use super::register_set::RegisterSet;
use std::collections::{BTreeSet, HashMap};

/// What is true on every path to some step. A variable is named by its virtual register.
#[derive(Clone)]
pub struct Facts {
    /// For each machine register, the variable whose value it holds.
    pub held: Vec<Option<Virtual>>,
    /// The variables whose value is the one in their memory, or if they have none, is still 0.
    pub at_rest: RegisterSet,
}

impl Facts {
    /// Keeps only what `other` agrees with, and says whether anything was lost.
    fn meet(&mut self, other: &Self) -> bool {
        let mut has_lost = self.at_rest.keep_only(&other.at_rest);
        for (ours, theirs) in self.held.iter_mut().zip(&other.held) {
            if ours.is_some() && ours != theirs {
                *ours = None;
                has_lost = true;
            }
        }
        has_lost
    }
}

pub struct Analysis<'a, I> {
    allocation: &'a Allocation<I>,
    /// For each copy of a spilled register, the last step that mentions it.
    copy_ends: HashMap<Virtual, usize>,
}

impl<'a, I: TargetInstruction> Analysis<'a, I> {
    pub fn new(allocation: &'a Allocation<I>) -> Self {
        let mut copy_ends = HashMap::new();
        for interval in &allocation.intervals {
            if allocation.code.is_copy(interval.register) {
                copy_ends.insert(interval.register, interval.end.step());
            }
        }
        Self {
            allocation,
            copy_ends,
        }
    }

    /// The facts at the start of each block, and `None` for a block that cannot be reached.
    pub fn solve(&self) -> Vec<Option<Facts>> {
        let blocks = &self.allocation.blocks;
        let mut entries = vec![None; blocks.len()];
        entries[ENTRY] = Some(self.facts_at_start());
        // The blocks whose facts have changed since they were last worked through.
        let mut pending = BTreeSet::from([ENTRY]);

        while let Some(id) = pending.pop_first() {
            let mut facts = entries[id].clone().expect("a pending block was reached");
            for step in blocks[id].steps.clone() {
                self.pass_step(step, &mut facts);
            }
            for successor in blocks[id].successors() {
                let has_changed = match &mut entries[successor] {
                    Some(known) => known.meet(&facts),
                    None => {
                        entries[successor] = Some(facts.clone());
                        true
                    }
                };
                if has_changed {
                    pending.insert(successor);
                }
            }
        }
        entries
    }

    /// Machine registers start at 0. So each already holds the value of the first variable that
    /// will use it, unless that one has its initial value in memory.
    fn facts_at_start(&self) -> Facts {
        let code = &self.allocation.code;
        let highest_register = I::usable_registers().into_iter().max().unwrap_or(0);
        let mut facts = Facts {
            held: vec![None; usize::from(highest_register) + 1],
            at_rest: RegisterSet::default(),
        };
        for variable in 0..code.variables.len() {
            facts.at_rest.insert(Virtual::of(variable));
        }

        for interval in &self.allocation.intervals {
            let register = interval.register;
            let starts_at_zero =
                code.is_variable(register) && !self.allocation.with_data.contains(register);
            let held = &mut facts.held[self.place_of(register)];
            if starts_at_zero && held.is_none() {
                *held = Some(register);
                facts.at_rest.remove(register);
            }
        }
        facts
    }

    /// Turns the facts before a step into those after it.
    pub fn pass_step(&self, step: usize, facts: &mut Facts) {
        let code = &self.allocation.code;
        let instruction = code.steps[step].instruction;
        if let Some(written) = instruction.writes() {
            self.note_write(instruction, written, facts);
        }
        if let Some(Transfer::Store { owner, .. }) = instruction.as_transfer()
            && code.is_variable(owner)
        {
            facts.at_rest.insert(owner);
        }
        self.forget_finished_copies(step, facts);
    }

    fn note_write(&self, instruction: I, written: Virtual, facts: &mut Facts) {
        let code = &self.allocation.code;
        let original = code.original(written);
        facts.held[self.place_of(written)] = if code.is_variable(original) {
            Some(original)
        } else {
            None
        };

        // Loading a copy is the one write after which the memory still counts.
        let is_load = matches!(instruction.as_transfer(), Some(Transfer::Load { .. }));
        let loads_a_copy = is_load && code.is_copy(written);
        if !loads_a_copy {
            facts.at_rest.remove(original);
        }
    }

    /// Once a copy is done with, the memory is what counts.
    fn forget_finished_copies(&self, step: usize, facts: &mut Facts) {
        let instruction = self.allocation.code.steps[step].instruction;
        let result_place = instruction.writes().map(|written| self.place_of(written));
        for read in instruction.reads() {
            let is_finished = self.copy_ends.get(&read) == Some(&step);
            // The result may have taken over the copy's register, and that must not be forgotten.
            let place = self.place_of(read);
            if is_finished && result_place != Some(place) {
                facts.held[place] = None;
            }
        }
    }

    /// The index in [`Facts::held`] of the machine register that it was given.
    fn place_of(&self, register: Virtual) -> usize {
        usize::from(self.allocation.machine_register(register))
    }
}
