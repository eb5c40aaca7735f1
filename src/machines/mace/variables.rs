//! Describes LanCE variables to the debugger, whichever compiler placed them.

use crate::machine::{Address, DebugInfo, Home, Location, Type, Variable};

/// Adds a global `int`, or an array of them.
pub fn declare(debug: &mut DebugInfo, name: &str, length: Option<u32>, homes: Vec<Home>) {
    let mut intern = |wanted: Type| {
        debug
            .types
            .iter()
            .position(|known| *known == wanted)
            .unwrap_or_else(|| {
                debug.types.push(wanted);
                debug.types.len() - 1
            })
    };
    let element = intern(Type::Signed);
    let type_id = length.map_or(element, |length| intern(Type::Array { element, length }));
    debug.variables.push(Variable {
        name: name.to_owned(),
        type_id,
        scope: None,
        homes,
    });
}

/// Notes the location at `address`, which is beyond all that `homes` covers.
pub fn extend_homes(homes: &mut Vec<Home>, address: Address, location: Location) {
    match homes.last_mut() {
        Some(last) if last.addresses.end == address && last.location == location => {
            last.addresses.end += 1
        }
        _ => homes.push(Home {
            addresses: address..address + 1,
            location,
        }),
    }
}
