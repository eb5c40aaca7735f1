//! The next instruction, for a learner: its fields, its meaning and the six phases of its cycle.

mod activity;
mod arithmetic;
mod execution;
mod explainer;
mod fields;
mod jumps;
mod phases;
mod unary;
mod wording;

use crate::machine::{Effects, Explanation, Labels};
use crate::machines::mace::cpu::state::State;
use crate::machines::mace::isa::Instruction;
use explainer::Explainer;

/// `state` is from before the instruction. `outcome` is what a trial run of it did, or `None` if it
/// cannot finish.
pub fn explain(state: &State, outcome: Option<&Effects>, labels: &Labels) -> Explanation {
    let word = match state.fetch() {
        Ok(word) => word,
        Err(error) => {
            return Explanation {
                sentence: format!("Nothing to fetch: {error}"),
                ..Explanation::default()
            };
        }
    };
    let explainer = Explainer {
        state,
        outcome,
        labels,
    };
    let action = explainer.action(Instruction::decode(word));
    Explanation {
        fields: fields::split(word, state.progress.pc, labels),
        phases: explainer.phases(word, &action),
        sentence: action.sentence,
    }
}
