//! Works out where each variable's value is at each address, by a forward data-flow analysis.
//!
//! Liveness is not enough: a dead variable can be shown until its register is reused.

use super::allocate::Allocation;
use super::ast::VariableKind;
use super::ir::{Instruction, Role, Symbol, Virtual};
use super::register_set::RegisterSet;
use crate::machine::{Address, DebugInfo, Home, Location};
use crate::machines::mace::isa::{Register, Unary};
use crate::machines::mace::variables::{self, extend_homes};
use std::collections::{BTreeSet, HashMap};

/// What is true on every path to some step.
#[derive(Clone)]
struct Facts {
    /// The variable whose value each machine register holds.
    held: [Option<Virtual>; Register::COUNT as usize],
    /// The variables whose value is the one in their memory, or if they have none, still 0.
    at_rest: RegisterSet,
}

impl Facts {
    /// Keeps what `other` agrees with, and says whether anything went.
    fn meet(&mut self, other: &Self) -> bool {
        let agreed = std::array::from_fn(|index| {
            self.held[index].filter(|_| self.held[index] == other.held[index])
        });
        (std::mem::replace(&mut self.held, agreed) != agreed)
            | self.at_rest.keep_only(&other.at_rest)
    }
}

struct Analysis<'s, 'a> {
    allocation: &'s Allocation<'a>,
    /// The last step that mentions each copy of a spilled register.
    copy_ends: HashMap<Virtual, usize>,
}

impl Analysis<'_, '_> {
    fn slot(&self, register: Virtual) -> usize {
        self.allocation.register(register).0.into()
    }

    /// Machine registers start at 0, which is the value of each one's first variable, unless that is loaded.
    fn at_start(&self) -> Facts {
        let Allocation {
            code,
            intervals,
            with_data,
            ..
        } = self.allocation;
        let mut facts = Facts {
            held: [None; _],
            at_rest: (0..code.variables.len()).map(Virtual::of).collect(),
        };
        for register in intervals.iter().map(|interval| interval.register) {
            if code.is_variable(register)
                && !with_data.contains(register)
                && facts.held[self.slot(register)].is_none()
            {
                facts.held[self.slot(register)] = Some(register);
                facts.at_rest.remove(register);
            }
        }
        facts
    }

    fn pass(&self, index: usize, facts: &mut Facts) {
        let code = &self.allocation.code;
        let instruction = code.steps[index].instruction;
        if let Some(written) = instruction.defines() {
            let is_copy = matches!(code.role(written), Role::Copy(_));
            let original = if let Role::Copy(original) = code.role(written) {
                original
            } else {
                written
            };
            facts.held[self.slot(written)] = code.is_variable(original).then_some(original);
            if !(is_copy
                && matches!(
                    instruction,
                    Instruction::Unary {
                        operation: Unary::Load,
                        ..
                    }
                ))
            {
                facts.at_rest.remove(original);
            }
        }
        if let Instruction::Unary {
            operation: Unary::Store,
            address: Symbol::Data(stored),
            ..
        } = instruction
            && code.is_variable(stored)
        {
            facts.at_rest.insert(stored);
        }
        // Once a copy is done with, memory is what counts. The result may have taken over its register.
        for copy in instruction
            .mentions()
            .filter(|copy| self.copy_ends.get(copy) == Some(&index))
        {
            if instruction
                .defines()
                .is_none_or(|written| self.slot(written) != self.slot(copy))
            {
                facts.held[self.slot(copy)] = None;
            }
        }
    }

    /// The facts at the start of each block that can be reached.
    fn solve(&self) -> Vec<Option<Facts>> {
        let blocks = &self.allocation.blocks;
        let mut entries = vec![None; blocks.len()];
        entries[0] = Some(self.at_start());
        let mut pending = BTreeSet::from([0]);
        while let Some(block) = pending.pop_first() {
            let Some(mut facts) = entries[block].clone() else {
                continue;
            };
            blocks[block]
                .steps
                .clone()
                .for_each(|index| self.pass(index, &mut facts));
            for successor in blocks[block].successors() {
                let is_new = entries[successor].is_none();
                if entries[successor]
                    .get_or_insert_with(|| facts.clone())
                    .meet(&facts)
                    || is_new
                {
                    pending.insert(successor);
                }
            }
        }
        entries
    }
}

/// Adds the variables to `debug`, which has the labels of the assembled code.
pub fn describe_variables(allocation: &Allocation, debug: &mut DebugInfo) {
    let code = &allocation.code;
    let copies = allocation
        .intervals
        .iter()
        .filter(|interval| matches!(code.role(interval.register), Role::Copy(_)));
    let analysis = Analysis {
        allocation,
        copy_ends: copies.map(|it| (it.register, it.end.step())).collect(),
    };
    let addresses: HashMap<_, _> = debug
        .labels
        .iter()
        .map(|label| (label.name.as_str(), label.address))
        .collect();
    let resting_place = |register| {
        let address = addresses.get(code.symbol_name(Symbol::Data(register)).as_str());
        address.map_or(Location::Constant(0), |&address| Location::Memory(address))
    };
    let resting_places: Vec<_> = (0..=code.variables.len())
        .map(Virtual)
        .map(resting_place)
        .collect();

    let mut in_registers = vec![Vec::new(); resting_places.len()];
    let mut at_rest = in_registers.clone();
    for (block, facts) in allocation.blocks.iter().zip(analysis.solve()) {
        let Some(mut facts) = facts else { continue };
        for index in block.steps.clone() {
            for (number, Virtual(held)) in (0..)
                .zip(facts.held)
                .filter_map(|(number, held)| Some((number, held?)))
            {
                extend_homes(
                    &mut in_registers[held],
                    index as Address,
                    Location::Register(number),
                );
            }
            for Virtual(resting) in facts.at_rest.iter() {
                extend_homes(
                    &mut at_rest[resting],
                    index as Address,
                    resting_places[resting],
                );
            }
            analysis.pass(index, &mut facts);
        }
    }

    for (id, variable) in code.variables.iter().enumerate() {
        let Virtual(index) = Virtual::of(id);
        let (length, homes) = match variable.kind {
            VariableKind::Array { length } => (
                Some(length as u32),
                vec![Home::everywhere(resting_places[index])],
            ),
            // Where both hold the value, the register comes first: it is what the next instructions read.
            VariableKind::Scalar { .. } => {
                (None, [&in_registers[index][..], &at_rest[index]].concat())
            }
        };
        variables::declare(debug, variable.name, length, homes);
    }
}
