//! ACSE keeps every variable in memory between blocks. A block loads one before it first reads it,
//! and stores it after its last mention, even if it has not changed.

use crate::lance::cfg;
use crate::lance::ir::{Code, Role, Step, TargetInstruction, Transfer, Virtual};
use crate::machines::mace::lang::target::Instruction;
use std::collections::hash_map::Entry;
use std::collections::{BTreeSet, HashMap};
use std::mem;

/// For how long a variable keeps one register.
#[derive(Clone, Copy)]
pub enum Registers {
    /// As in ACSE: from its first mention to its last.
    PerVariable,
    /// Fits more programs, in as many instructions as ACSE takes if it need not spill.
    PerBlock,
}

pub fn add_loads_and_stores(
    mut code: Code<Instruction>,
    registers: Registers,
) -> Code<Instruction> {
    let old_steps = mem::take(&mut code.steps);
    for block in cfg::blocks(&old_steps) {
        push_block(&mut code, &old_steps[block.steps], registers);
    }
    code
}

fn push_block(code: &mut Code<Instruction>, block: &[Step<Instruction>], registers: Registers) {
    // The register that holds each variable in this block.
    let mut holders = HashMap::new();
    for (index, step) in block.iter().enumerate() {
        let mut instructions = Vec::new();
        let mut stores = Vec::new();
        for owner in variables_of(code, step.instruction) {
            if let Entry::Vacant(first_mention) = holders.entry(owner) {
                let register = match registers {
                    Registers::PerVariable => owner,
                    Registers::PerBlock => code.new_register(Role::Temporary),
                };
                first_mention.insert(register);
                if step.instruction.reads().any(|read| read == owner) {
                    let load = Transfer::Load { register, owner };
                    instructions.push(Instruction::from_transfer(load));
                }
            }
            if !is_mentioned_in(&block[index + 1..], owner) {
                let register = holders[&owner];
                let store = Transfer::Store { register, owner };
                stores.push(Instruction::from_transfer(store));
            }
        }

        let holder_of = |register| holders.get(&register).copied().unwrap_or(register);
        instructions.push(step.instruction.renamed(holder_of));
        instructions.extend(stores);
        code.push_in_place_of(*step, &instructions);
    }
}

fn variables_of(code: &Code<Instruction>, instruction: Instruction) -> BTreeSet<Virtual> {
    let mentioned = instruction.mentions();
    mentioned
        .filter(|&register| code.is_variable(register))
        .collect()
}

fn is_mentioned_in(steps: &[Step<Instruction>], variable: Virtual) -> bool {
    let mut mentioned = steps.iter().flat_map(|step| step.instruction.mentions());
    mentioned.any(|register| register == variable)
}
