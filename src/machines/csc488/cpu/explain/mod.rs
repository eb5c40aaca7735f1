//! The next instruction, in `sentences` and as `activity` on the data path.
//!
//! No result is worked out a second time here. It is taken from a trial run of the instruction, and
//! a sentence shows whatever is not known as `?`.

mod activity;
mod columns;
mod explainer;
mod sentences;

use super::state::State;
use super::step::fetch;
use crate::machine::{BitField, Cycle, Effects, Explanation, Labels, Story};
use crate::machines::csc488::isa::{Instruction, Operand, WORD_BITS, Word, bits, shown};
use explainer::Explainer;

pub fn explain(state: &State, outcome: Option<&Effects>, labels: &Labels) -> Explanation {
    let instruction = match fetch(state) {
        Ok(instruction) => instruction,
        Err(error) => {
            return Explanation {
                sentence: format!("Nothing can run: {error}"),
                ..Explanation::default()
            };
        }
    };
    let explainer = Explainer {
        state,
        instruction,
        outcome,
        labels,
    };
    let cycle = Cycle {
        fetch: Story::new(explainer.fetch(), explainer.fetching()),
        decode: Story::new(explainer.decode(), explainer.decoding()),
        execute: Story::new(explainer.execute(), explainer.executing()),
    };
    cycle.into_explanation(fields(instruction))
}

fn fields(instruction: Instruction) -> Vec<BitField> {
    let opcode = instruction.opcode;
    let mut fields = vec![BitField {
        name: "opcode",
        width: WORD_BITS,
        value: bits(opcode as Word),
        meaning: opcode.mnemonic().to_owned(),
    }];
    for (operand, &value) in opcode.operands().iter().zip(instruction.values) {
        let meaning = match operand {
            Operand::Level => format!("d{value}"),
            _ => shown(value),
        };
        fields.push(BitField {
            name: operand.name(),
            width: WORD_BITS,
            value: bits(value),
            meaning,
        });
    }
    fields
}
