//! Spilling: adds the loads and stores for the values that live in memory.
//!
//! An instruction still needs its operands in registers. So in each block that mentions a spilled
//! register, a new one takes its place: a *copy*, which is loaded before its first read and stored
//! after its last write. One long interval becomes a few short ones, and between them the machine
//! register is free. That is the most that ACSE spends on any variable.
//!
//! Whenever a spilled register has no copy in use, as between any two blocks, its memory holds its
//! value. So a copy may be ended anywhere and a new one started, which is called a *cut*. That
//! makes room in a block that is too crowded even for the copies.

use super::cfg::Block;
use super::ir::{Code, Role, Step, TargetInstruction, Transfer, Virtual};
use super::register_set::RegisterSet;
use super::tree::{VariableId, VariableKind};
use crate::source::LineNumber;
use std::collections::{HashMap, HashSet};

/// What the allocator has decided to keep in memory.
pub struct Spills {
    pub in_memory: RegisterSet,
    pub cuts: HashSet<Cut>,
    /// Why, for each that is in memory because the registers ran out.
    pub crowdings: HashMap<Virtual, Crowding>,
}

/// Where the registers ran out, and why it was this value that had to go.
pub struct Crowding {
    pub line: Option<LineNumber>,
    pub choice: Choice,
}

pub enum Choice {
    /// `uses` is the guess at how often a run reads or writes it.
    UsedLeast {
        uses: u64,
    },
    NeededLast,
}

/// A step of the original code at which a spilled register starts a new copy.
#[derive(PartialEq, Eq, Hash)]
pub struct Cut {
    pub register: Virtual,
    pub step: usize,
}

impl Spills {
    /// What stays in memory even if there are registers to spare.
    ///
    /// Registers start at 0, so any other initial value costs a load at the start. That is only
    /// spent on a variable that is sure to be used. A variable that no instruction has as a
    /// register stays in memory too: an array, or one that is never used.
    pub fn at_first<I: TargetInstruction>(code: &Code<I>) -> Self {
        let mut mentioned = RegisterSet::default();
        for step in &code.steps {
            for register in step.instruction.mentions() {
                mentioned.insert(register);
            }
        }

        let mut in_memory = RegisterSet::default();
        for (id, variable) in code.variables.iter().enumerate() {
            let register = Virtual::of(id);
            let may_waste_a_load = needs_load(variable.kind) && !code.always_used[id];
            if may_waste_a_load || !mentioned.contains(register) {
                in_memory.insert(register);
            }
        }
        Self {
            in_memory,
            cuts: HashSet::new(),
            crowdings: HashMap::new(),
        }
    }

    /// The variables that live in registers, but get their initial values from memory.
    pub fn loaded_at_start<I>(&self, code: &Code<I>) -> Vec<VariableId> {
        let mut loaded = Vec::new();
        for (id, variable) in code.variables.iter().enumerate() {
            if needs_load(variable.kind) && !self.in_memory.contains(Virtual::of(id)) {
                loaded.push(id);
            }
        }
        loaded
    }
}

fn needs_load(kind: VariableKind) -> bool {
    kind != VariableKind::ZERO_SCALAR
}

/// Code with its loads and stores.
pub struct Rewritten<I> {
    pub code: Code<I>,
    /// For each of its steps, the index of the step in the original code that it serves.
    pub origins: Vec<usize>,
}

/// `blocks` are those of `original`.
pub fn rewrite<I: TargetInstruction>(
    original: &Code<I>,
    blocks: &[Block],
    spills: &Spills,
) -> Rewritten<I> {
    let mut rewriter = Rewriter {
        code: original.clone(),
        spills,
        copies: HashMap::new(),
        expansions: Vec::with_capacity(original.steps.len()),
    };
    for block in blocks {
        for index in block.steps.clone() {
            rewriter.expand(index, original.steps[index].instruction);
        }
        rewriter.end_all_copies();
    }

    let mut code = rewriter.code;
    code.steps = initial_loads(original, spills);
    let mut origins = vec![0; code.steps.len()];
    for (index, expansion) in rewriter.expansions.iter().enumerate() {
        code.push_in_place_of(original.steps[index], expansion);
        origins.resize(code.steps.len(), index);
    }
    Rewritten { code, origins }
}

fn initial_loads<I: TargetInstruction>(code: &Code<I>, spills: &Spills) -> Vec<Step<I>> {
    let mut steps = Vec::new();
    for variable in spills.loaded_at_start(code) {
        let register = Virtual::of(variable);
        let load = I::from_transfer(Transfer::Load {
            register,
            owner: register,
        });
        steps.push(Step::plain(load, Some(code.variables[variable].line)));
    }
    steps
}

/// A copy that is in use. Its steps are indexes into the original code.
#[derive(Clone, Copy)]
struct OpenCopy {
    register: Virtual,
    first_step: usize,
    last_write: Option<usize>,
}

struct Rewriter<'a, I> {
    /// Gains a register for each copy.
    code: Code<I>,
    spills: &'a Spills,
    /// The copy that each spilled register has at present, if it has one.
    copies: HashMap<Virtual, OpenCopy>,
    /// For each original step so far, the instructions that take its place.
    expansions: Vec<Vec<I>>,
}

impl<I: TargetInstruction> Rewriter<'_, I> {
    /// Adds the expansion of the step at `index`: its loads, and then its instruction on copies.
    fn expand(&mut self, index: usize, instruction: I) {
        let mut expansion = Vec::new();
        for read in instruction.reads() {
            if self.needs_new_copy(read, index) {
                let copy = self.start_copy(read, index);
                expansion.push(I::from_transfer(Transfer::Load {
                    register: copy,
                    owner: read,
                }));
            }
        }
        if let Some(written) = instruction.writes() {
            // The old value is about to be lost, so this copy needs no load.
            if self.needs_new_copy(written, index) {
                self.start_copy(written, index);
            }
            if let Some(copy) = self.copies.get_mut(&written) {
                copy.last_write = Some(index);
            }
        }
        expansion.push(instruction.renamed(|register| self.stand_in_for(register)));
        self.expansions.push(expansion);
    }

    fn stand_in_for(&self, register: Virtual) -> Virtual {
        match self.copies.get(&register) {
            Some(copy) => copy.register,
            None => register,
        }
    }

    fn needs_new_copy(&self, register: Virtual, step: usize) -> bool {
        if !self.spills.in_memory.contains(register) {
            return false;
        }
        let Some(copy) = self.copies.get(&register) else {
            return true;
        };
        // A step may mention a register twice, and the second time must not cut it again.
        copy.first_step < step && self.spills.cuts.contains(&Cut { register, step })
    }

    fn start_copy(&mut self, spilled: Virtual, step: usize) -> Virtual {
        let copy = OpenCopy {
            register: self.code.new_register(Role::Copy(spilled)),
            first_step: step,
            last_write: None,
        };
        let replaced = self.copies.insert(spilled, copy);
        if let Some(old_copy) = replaced {
            self.end_copy(spilled, old_copy);
        }
        copy.register
    }

    fn end_all_copies(&mut self) {
        // A step writes one register at most, so it gets one store at most, whatever the order.
        let open_copies: Vec<_> = self.copies.drain().collect();
        for (spilled, copy) in open_copies {
            self.end_copy(spilled, copy);
        }
    }

    /// Only now is it known which write was the copy's last, and so where its store belongs.
    fn end_copy(&mut self, spilled: Virtual, copy: OpenCopy) {
        if let Some(step) = copy.last_write {
            self.expansions[step].push(I::from_transfer(Transfer::Store {
                register: copy.register,
                owner: spilled,
            }));
        }
    }
}
