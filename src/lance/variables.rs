//! Describes LanCE variables to the debugger, whichever compiler placed them.
//!
//! A *home* is a location that holds a variable's value, with the addresses of the code during
//! which it does so.

use crate::machine::{Absence, Address, DebugInfo, Home, Location, Type, TypeId, Variable};
use std::ops::Range;

pub fn declare_scalar(debug: &mut DebugInfo, name: &str, homes: Vec<Home>) {
    let type_id = find_or_add_type(debug, Type::Signed);
    declare_global(debug, name, type_id, homes);
}

/// `absence` is why its value cannot be known where it has no home.
pub fn declare_moving_scalar(
    debug: &mut DebugInfo,
    name: &str,
    homes: Vec<Home>,
    absence: Absence,
) {
    debug.absences.insert(debug.variables.len(), absence);
    declare_scalar(debug, name, homes);
}

/// An array never moves, so it has one location.
pub fn declare_array(debug: &mut DebugInfo, name: &str, length: u32, location: Location) {
    let element = find_or_add_type(debug, Type::Signed);
    let type_id = find_or_add_type(debug, Type::Array { element, length });
    declare_global(debug, name, type_id, vec![Home::everywhere(location)]);
}

fn declare_global(debug: &mut DebugInfo, name: &str, type_id: TypeId, homes: Vec<Home>) {
    debug.variables.push(Variable {
        name: name.to_owned(),
        type_id,
        scope: None,
        homes,
        declaration: None,
    });
}

fn find_or_add_type(debug: &mut DebugInfo, wanted: Type) -> TypeId {
    if let Some(id) = debug.types.iter().position(|known| *known == wanted) {
        return id;
    }
    debug.types.push(wanted);
    debug.types.len() - 1
}

/// Notes the location at `addresses`, which are beyond all that `homes` covers. The last home
/// grows, if it has the same location and ends just before them.
pub fn extend_homes(homes: &mut Vec<Home>, addresses: Range<Address>, location: Location) {
    if let Some(last) = homes.last_mut()
        && last.addresses.end == addresses.start
        && last.location == location
    {
        last.addresses.end = addresses.end;
    } else {
        homes.push(Home {
            addresses,
            location,
        });
    }
}
