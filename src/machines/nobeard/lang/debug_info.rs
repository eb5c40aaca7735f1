//! Adds the source's lines and variables to what the assembler built.

use super::emit::Emitted;
use super::tree::{Scalar, Type, Unit};
use crate::machine::{self, Address, Built, Home, Listing, Location, Routine, TypeId, Variable};
use crate::machines::nobeard::isa::first_frame;

pub fn add(built: &mut Built, unit: &Unit, emitted: Emitted, text: &str) {
    let (debug, frame) = (&mut built.debug, first_frame(unit.strings.len()));
    let addresses = 0..built.image.code().len() as Address;
    debug.source = Some(Listing::new(text, emitted.lines));
    debug.routines = vec![Routine {
        name: unit.name.text.to_owned(),
        addresses,
        body: emitted.body,
    }];
    debug.types = vec![
        machine::Type::Signed,
        machine::Type::Char,
        machine::Type::Bool,
    ];

    // A later entry shadows an earlier one, so the outer blocks go first.
    let mut variables: Vec<_> = unit.variables.iter().zip(emitted.lifetimes).collect();
    variables.sort_by_key(|(variable, _)| variable.level);
    for (variable, lifetime) in variables {
        let type_id = match variable.of_type {
            Type::Scalar(scalar) => id_of(scalar),
            Type::Array(element, length) => {
                debug.types.push(machine::Type::Array {
                    element: id_of(element),
                    length,
                });
                debug.types.len() - 1
            }
        };
        // Until a shadowing variable has its value, its name means the outer one.
        let visible_from = if variable.shadows {
            lifetime.ready
        } else {
            lifetime.block.start
        };
        let scope = (variable.level > 1).then_some(visible_from..lifetime.block.end);
        let addresses = lifetime.ready..scope.as_ref().map_or(Address::MAX, |scope| scope.end);
        let homes = vec![Home {
            addresses,
            location: Location::Memory(frame + variable.offset),
        }];
        debug.variables.push(Variable {
            name: variable.name.to_owned(),
            type_id,
            scope,
            homes,
        });
    }
}

const fn id_of(scalar: Scalar) -> TypeId {
    match scalar {
        Scalar::Int => 0,
        Scalar::Char => 1,
        Scalar::Bool => 2,
    }
}
