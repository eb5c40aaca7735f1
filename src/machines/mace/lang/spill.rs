//! Adds the loads and stores for values that live in memory.
//!
//! A spilled register is replaced, in each block, by a short-lived copy: loaded before its first read and
//! stored after its last write. That is the most that ACSE spends on any variable.

use super::ast::VariableKind;
use super::cfg::Block;
use super::ir::{Code, Instruction, Role, Step, Symbol, Virtual};
use super::register_set::RegisterSet;
use crate::machines::mace::isa::Unary;
use std::collections::{HashMap, HashSet};

#[derive(Default)]
pub struct Spills {
    pub in_memory: RegisterSet,
    /// For a block that is crowded even so: the steps at which a spilled register starts a new copy.
    pub fresh_copies: HashSet<(Virtual, usize)>,
}

impl Spills {
    /// Registers start at 0, so any other initial value costs a load at the start. That is only spent on
    /// a variable that is sure to be used. Variables that are never used stay in memory too.
    pub fn at_first(code: &Code) -> Self {
        let mentioned: RegisterSet = code
            .steps
            .iter()
            .flat_map(|step| step.instruction.mentions())
            .collect();
        let stays = |&variable: &usize| {
            !mentioned.contains(Virtual::of(variable))
                || (needs_load(code, variable) && !code.always_used[variable])
        };
        Self {
            in_memory: (0..code.variables.len())
                .filter(stays)
                .map(Virtual::of)
                .collect(),
            ..Self::default()
        }
    }

    /// The variables that are loaded once, at the start.
    pub fn loaded_at_start(&self, code: &Code) -> impl Iterator<Item = Virtual> {
        let initialised = (0..code.variables.len())
            .filter(|&variable| needs_load(code, variable))
            .map(Virtual::of);
        initialised.filter(|&register| !self.in_memory.contains(register))
    }
}

fn needs_load(code: &Code, variable: usize) -> bool {
    code.variables[variable].kind != VariableKind::Scalar { initial: 0 }
}

/// The code with its loads and stores, and for each of its steps the one in `original` that it serves.
pub fn rewrite<'a>(
    original: &Code<'a>,
    blocks: &[Block],
    spills: &Spills,
) -> (Code<'a>, Vec<usize>) {
    let mut code = original.clone();
    let mut expansions: Vec<Vec<Instruction>> = Vec::new();
    // For each copy that is written, the last step that does so.
    let mut last_writes = HashMap::new();
    for block in blocks {
        let mut copies: HashMap<Virtual, (Virtual, usize)> = HashMap::new();
        for index in block.steps.clone() {
            let instruction = original.steps[index].instruction;
            let mut expansion = Vec::new();
            for spilled in instruction
                .mentions()
                .filter(|&register| spills.in_memory.contains(register))
            {
                let is_over = |&(_, born): &(Virtual, usize)| {
                    born < index && spills.fresh_copies.contains(&(spilled, index))
                };
                if copies.get(&spilled).is_none_or(is_over) {
                    let copy = code.new_register(Role::Copy(spilled));
                    copies.insert(spilled, (copy, index));
                    if instruction.uses().any(|used| used == spilled) {
                        expansion.push(transfer(Unary::Load, copy, spilled));
                    }
                }
                if instruction.defines() == Some(spilled) {
                    last_writes.insert(copies[&spilled].0, (index, spilled));
                }
            }
            expansion.push(instruction.map(
                |register| copies.get(&register).map_or(register, |it| it.0),
                |symbol| symbol,
            ));
            expansions.push(expansion);
        }
    }
    for (copy, (index, spilled)) in last_writes {
        expansions[index].push(transfer(Unary::Store, copy, spilled));
    }

    code.steps = spills
        .loaded_at_start(original)
        .map(|register| initial_load(original, register))
        .collect();
    let mut origins = vec![0; code.steps.len()];
    for (index, (step, expansion)) in original.steps.iter().zip(expansions).enumerate() {
        code.steps.extend(step.replaced_by(expansion));
        origins.resize(code.steps.len(), index);
    }
    (code, origins)
}

fn transfer(operation: Unary, register: Virtual, memory: Virtual) -> Instruction {
    Instruction::Unary {
        operation,
        register,
        address: Symbol::Data(memory),
    }
}

fn initial_load(code: &Code, register: Virtual) -> Step {
    let line = if let Role::Variable(variable) = code.role(register) {
        Some(code.variables[variable].line)
    } else {
        None
    };
    Step {
        instruction: transfer(Unary::Load, register, register),
        label: None,
        line,
        is_stop: false,
        depth: 0,
    }
}
