//! The next instruction, for a learner: its `fields`, and the five stages of the textbook's
//! single-cycle processor, which `stages` puts round the instruction's own `action`. Their
//! `activity` lights the data path.

mod action;
mod activity;
mod fields;
mod stages;

use super::faults::fetch;
use super::state::State;
use crate::machine::{Effects, Explanation, Labels};
use action::Explainer;

/// `state` is from before the instruction. `outcome` is what a trial run of it did, or `None` if it
/// cannot finish.
pub fn explain(state: &State, outcome: Option<&Effects>, labels: &Labels) -> Explanation {
    let pc = state.progress.pc;
    let instruction = match fetch(&state.storage.memory, pc) {
        Ok(instruction) => instruction,
        Err(error) => {
            return Explanation {
                sentence: format!("Nothing to run: {error}"),
                ..Explanation::default()
            };
        }
    };
    let explainer = Explainer {
        storage: &state.storage,
        pc,
        instruction,
        outcome,
        labels,
    };
    let action = explainer.action();
    Explanation {
        fields: fields::split(instruction),
        phases: explainer.stages(&action),
        sentence: action.sentence,
    }
}
