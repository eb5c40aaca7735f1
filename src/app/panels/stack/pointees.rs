//! What the frames' pointers lead to outside the frames that are shown.

use super::cells::{Cutter, Row};
use crate::debug::{Value, View};
use crate::machine::Address;
use std::collections::{BTreeSet, VecDeque};

/// A linked list is followed for about this many rows.
const MOST_ROWS: usize = 16;

/// The rows for each of `targets` that `is_shown` denies, and for what those point to in turn.
pub fn pointees(
    mut targets: VecDeque<Address>,
    is_shown: impl Fn(Address) -> bool,
    view: View,
) -> Vec<Row> {
    let mut cutter = Cutter {
        view,
        wanted: &BTreeSet::new(),
        rows: Vec::new(),
    };
    while cutter.rows.len() < MOST_ROWS
        && let Some(target) = targets.pop_front()
    {
        let is_listed = cutter
            .rows
            .iter()
            .any(|row| row.addresses.contains(&target));
        if is_listed || is_shown(target) {
            continue;
        }
        let known = cutter.rows.len();
        let (name, value) = named_value_at(target, &view);
        cutter.add_variable(&name, value, 0);
        targets.extend(cutter.rows[known..].iter().filter_map(|row| row.points_to));
    }
    cutter.rows
}

/// The variable that is there, or the element if that is an array. Otherwise just the word.
fn named_value_at(address: Address, view: &View) -> (String, Value) {
    let Some(occupant) = view.occupant(address) else {
        let label = view.program.debug.labels.name_at(address);
        return (
            label.unwrap_or_default().to_owned(),
            Value::word_at(address),
        );
    };
    let name = &view.program.debug.variables[occupant.variable].name;
    let is_array =
        view.is_aggregate(occupant.value) && view.element_type(occupant.value.shape).is_some();
    match view.part_at(occupant.value, address) {
        Some(part) if is_array => (format!("{name}{}", part.selector), part.value),
        _ => (name.clone(), occupant.value),
    }
}
