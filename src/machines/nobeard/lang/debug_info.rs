//! Adds the source's lines and variables to what the assembler built.

use super::generate::{Generated, Indexing, Lifetime};
use super::tree::{Unit, Variable, VariableId};
use super::types::{Scalar, Type};
use crate::machine::{
    self, Address, Built, Home, Listing, Location, Routine, Subscript, Term, TypeId,
};
use crate::machines::nobeard::isa::first_frame;
use crate::machines::nobeard::registers::TOP;
use std::ops::Range;

/// The level of the unit's own block. The debugger treats its variables as globals.
const OUTERMOST_LEVEL: u32 = 1;

/// The debugger's list of types starts with these, in the order of [`scalar_id`].
const SCALAR_TYPES: [machine::Type; 3] = [
    machine::Type::Signed,
    machine::Type::Char,
    machine::Type::Bool,
];

const fn scalar_id(scalar: Scalar) -> TypeId {
    match scalar {
        Scalar::Int => 0,
        Scalar::Char => 1,
        Scalar::Bool => 2,
    }
}

pub fn add(built: &mut Built, unit: &Unit, generated: Generated, text: &str) {
    let code_end = built.image.code().len() as Address;
    let debug = &mut built.debug;
    debug.source = Some(Listing::new(text, generated.lines));
    debug.routines = vec![Routine {
        name: unit.name.text.to_owned(),
        addresses: 0..code_end,
        body: generated.body,
    }];
    debug.types = SCALAR_TYPES.to_vec();

    // A later entry shadows an earlier one, so the outer blocks go first.
    let mut ids: Vec<VariableId> = (0..unit.variables.len()).collect();
    ids.sort_by_key(|&id| unit.variables[id].level);

    // The language has no calls, so the one frame never moves.
    let frame = first_frame(unit.strings.len());
    for id in ids {
        let variable = &unit.variables[id];
        let lifetime = &generated.lifetimes[id];
        let type_id = add_type(&mut debug.types, variable.of_type);
        debug.variables.push(machine::Variable {
            name: variable.name.to_owned(),
            type_id,
            scope: scope_of(variable, lifetime),
            homes: vec![home_of(variable, lifetime, frame)],
            declaration: Some(lifetime.declaration.clone()),
        });
    }
    for indexing in &generated.indexings {
        debug.subscripts.push(subscript(indexing, unit, frame));
    }
}

fn subscript(indexing: &Indexing, unit: &Unit, frame: Address) -> Subscript {
    let array = &unit.variables[indexing.array];
    let Type::Array { element, length } = array.of_type else {
        unreachable!("the type check lets only an array have an index");
    };
    let top_of_stack = Location::Relative {
        base: TOP,
        offset: 0,
    };
    Subscript {
        address: indexing.address,
        array: array.name.to_owned(),
        length: Some(length),
        element_size: element.size(),
        start: Term::constant((frame + array.offset).into()),
        distance: Term::at(top_of_stack),
    }
}

/// Only an array needs an entry of its own.
fn add_type(types: &mut Vec<machine::Type>, of_type: Type) -> TypeId {
    match of_type {
        Type::Scalar(scalar) => scalar_id(scalar),
        Type::Array { element, length } => {
            let element = scalar_id(element);
            types.push(machine::Type::Array { element, length });
            types.len() - 1
        }
    }
}

/// The code in which the name means this variable, or `None` for a global.
fn scope_of(variable: &Variable, lifetime: &Lifetime) -> Option<Range<Address>> {
    if variable.level == OUTERMOST_LEVEL {
        return None;
    }
    // Until a shadowing variable has its value, its name means the outer one.
    if variable.shadows {
        return Some(lifetime.declaration.end..lifetime.block.end);
    }
    Some(lifetime.block.clone())
}

/// Where the variable is, and the code during which it has a value.
fn home_of(variable: &Variable, lifetime: &Lifetime, frame: Address) -> Home {
    let end = if variable.level == OUTERMOST_LEVEL {
        Address::MAX
    } else {
        lifetime.block.end
    };
    Home {
        addresses: lifetime.declaration.end..end,
        location: Location::Memory(frame + variable.offset),
    }
}
