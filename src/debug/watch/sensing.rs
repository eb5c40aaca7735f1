//! Finds the few instructions that can change a sampled watch, so that the rest can run freely.
//!
//! An expression changes only when something that it reads does. A variable changes when its home
//! is written, or when the PC moves to where it has another home. So its registers and its memory
//! are guarded, and each instruction that leads to another home is trapped.

use crate::debug::expression::{Expression, Prefix};
use crate::debug::history::Tripwires;
use crate::machine::{Address, Flow, Home, Location, Program, RegisterGuard, Type, Variable};
use std::ops::Range;

/// `None` if any instruction may change it.
pub fn tripwires_for(expression: &Expression, program: &Program) -> Option<Tripwires> {
    let mut tripwires = Tripwires::default();
    match expression {
        Expression::Register(id) => tripwires.registers.push(RegisterGuard {
            register: *id,
            code: 0..Address::MAX,
        }),
        Expression::Variable(id) => {
            return tripwires_of_variable(&program.debug.variables[*id], program);
        }
        Expression::Word(inner) => {
            let address = match **inner {
                Expression::Number(number) => Address::try_from(number).ok()?,
                Expression::Label(address) => address,
                _ => return None,
            };
            tripwires.memory.push(word_at(address, program));
        }
        // These change by themselves, or read memory that cannot be told beforehand.
        Expression::Counter(_) | Expression::Select(..) | Expression::Prefix(Prefix::Follow, _) => {
            return None;
        }
        _ => {
            for part in expression.parts() {
                tripwires.add(tripwires_for(part, program)?);
            }
        }
    }
    Some(tripwires)
}

fn word_at(address: Address, program: &Program) -> Range<Address> {
    address..address.saturating_add(program.model.cells_per_word.into())
}

fn tripwires_of_variable(variable: &Variable, program: &Program) -> Option<Tripwires> {
    if let Type::Array { .. } | Type::Struct { .. } = program.debug.types.get(variable.type_id)? {
        return None;
    }
    let homes = variable.first_homes();
    let mut tripwires = Tripwires::default();
    for home in &homes {
        match home.location {
            Location::Register(register) => tripwires.registers.push(RegisterGuard {
                register,
                code: home.addresses.clone(),
            }),
            Location::Memory(address) => tripwires.memory.push(word_at(address, program)),
            Location::Constant(_) => {}
            Location::Relative { .. } => return None,
        }
    }
    tripwires.traps = removals(&homes, program)?;
    Some(tripwires)
}

/// The instructions after which a variable with these homes may be in another.
fn removals(homes: &[Home], program: &Program) -> Option<Vec<Address>> {
    let location_at = |pc| Home::index_at(homes, pc).map(|index| homes[index].location);
    let mut removals = Vec::new();
    for range in program.debug.assembly.as_ref()?.ranges() {
        for (address, instruction) in program.instructions_in(range.addresses.clone()) {
            let next = address.saturating_add(instruction.length.into());
            let here = location_at(address);
            let moves_at = |later| {
                let there = location_at(later);
                there.is_some() && there != here
            };
            let may_move = match instruction.flow {
                Flow::Next => moves_at(next),
                Flow::Jump(target) | Flow::Call(target) => moves_at(target),
                Flow::Branch(target) => moves_at(target) || moves_at(next),
                // A return also shows whether the routine has kept its caller's registers.
                Flow::Indirect => true,
                Flow::Halt => false,
            };
            if may_move {
                removals.push(address);
            }
        }
    }
    Some(removals)
}
