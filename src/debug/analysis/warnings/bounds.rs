//! Checks an index, at an instruction that the toolchain has marked with a [`Subscript`].
//!
//! An array's type gives its length. A pointer's does not, so it is held to the variable or the
//! device that it points into.

use super::owners::Owners;
use super::shadow::Shadow;
use super::slip::{BadIndex, Overrun};
use crate::debug::{Shape, View};
use crate::machine::{Address, Bits, Location, RegisterRole, Subscript, Term};
use std::ops::Range;

/// An index that is out of bounds, and the memory that it leads to.
pub struct Trespass {
    pub bad_index: BadIndex,
    pub addresses: Range<Address>,
}

/// `None` if the index is right, or if nothing is known of its bounds.
pub fn check(
    subscript: &Subscript,
    view: &View,
    owners: &Owners,
    shadow: &Shadow,
) -> Option<Trespass> {
    let distance = view.interpret(value_of(subscript.distance, view)?, Shape::Signed);
    let index = distance.checked_div(subscript.element_size.into())?;
    if let Some(length) = subscript.length
        && (0..i64::from(length)).contains(&index)
    {
        return None;
    }
    let start = value_of(subscript.start, view)?;
    let target = start.wrapping_add(distance as Bits) & view.word_mask();
    let overrun = match subscript.length {
        Some(length) => Overrun::Length(length),
        None => overrun_of_pointer(subscript, start, target, view, owners)?,
    };
    let bad_index = BadIndex {
        array: subscript.array.clone(),
        index,
        overrun,
        hit: owners.hit(target.into(), view, shadow),
    };
    Some(Trespass {
        bad_index,
        addresses: target..target.saturating_add(subscript.element_size),
    })
}

fn overrun_of_pointer(
    subscript: &Subscript,
    start: Address,
    target: Address,
    view: &View,
    owners: &Owners,
) -> Option<Overrun> {
    if let Some(device) = owners.device_at(start) {
        let is_inside = device.addresses.contains(&target);
        return (!is_inside).then_some(Overrun::Device(device.name));
    }
    let occupant = owners.variable_at(start, view)?;
    if view.addresses(occupant.value).contains(&target) {
        return None;
    }
    // A pointer just past the end of one array looks like one to the start of the next. `end[-1]`
    // is most likely the first, and `p[i - 1]` the second.
    if target < start
        && is_constant(subscript.distance, view)
        && let Some(previous) = owners.variable_at(start - 1, view)
        && view.addresses(previous.value).contains(&target)
    {
        return None;
    }
    let variable = &view.program.debug.variables[occupant.variable];
    Some(Overrun::Variable(variable.name.clone()))
}

fn is_constant(term: Term, view: &View) -> bool {
    match term.location {
        Location::Constant(_) => true,
        Location::Register(id) => {
            let register = view.program.model.register(id);
            register.is_some_and(|register| register.role == RegisterRole::Zero)
        }
        Location::Memory(_) | Location::Relative { .. } => false,
    }
}

fn value_of(term: Term, view: &View) -> Option<Bits> {
    term.value(view.machine, view.word_mask())
}
