//! Tidies the labels once all the code is there.

use super::select::Select;
use crate::lance::ir::{Label, Step};
use std::collections::BTreeSet;

/// Gives one label to each step that is jumped to, numbered from the top, and makes the jumps use
/// those. Until now a step may have had several, and some may never have been used.
///
/// `label_steps` has the index of the step for each of the old labels.
pub fn attach<I: Select>(steps: &mut [Step<I>], label_steps: &[usize]) {
    let mut destinations = BTreeSet::new();
    for step in steps.iter() {
        if let Some(old_label) = step.instruction.exit().label() {
            destinations.insert(label_steps[old_label.0]);
        }
    }

    for (rank, destination) in destinations.into_iter().enumerate() {
        steps[destination].label = Some(Label(rank + 1));
    }

    for index in 0..steps.len() {
        let instruction = steps[index].instruction;
        if let Some(old_label) = instruction.exit().label() {
            let destination = &steps[label_steps[old_label.0]];
            let new_label = destination.label.expect("each destination has a label");
            steps[index].instruction = instruction.redirected(new_label);
        }
    }
}
