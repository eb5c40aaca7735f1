//! The next instruction in words: its fields, what it will do, and its clock cycles.
//!
//! Each cycle is a [`Phase`], which lights what is at work on the data path. Two cycles
//! fetch the instruction, a third executes it and a fourth writes the result back. Jumps need
//! fewer. Explaining changes nothing in the machine.

mod activity;
mod explainer;
mod fetch;
mod fields;
mod instructions;

use super::refusal::Refusal;
use super::state::State;
use crate::machine::data_path::Activity;
use crate::machine::{Explanation, Labels};
use crate::machines::lion::data_path as path;
use crate::machines::lion::isa::{Field, Instruction, Opcode};
use explainer::Explainer;
use fetch::{fetch_phases, finish_fetch};
use fields::NamedField;

pub fn explain(state: &State, labels: &Labels) -> Explanation {
    match state.next_instruction() {
        Ok(instruction) => explain_instruction(state, instruction, labels),
        Err(refusal) => explain_refusal(state, refusal),
    }
}

fn explain_instruction(state: &State, instruction: Instruction, labels: &Labels) -> Explanation {
    let explainer = Explainer {
        state,
        instruction,
        labels,
    };
    let mut phases = fetch_phases(state);
    let mut sentence = explainer.describe(&mut phases);
    // A `jal` still jumps, whatever becomes of its result.
    if explainer.discards_result() && instruction.opcode != Opcode::Jal {
        sentence = "Nothing changes: the result goes to $zero, which stays 0".to_owned();
    }
    let bits = state.memory.fetch(state.processor.pc);
    Explanation {
        fields: fields::with_gaps(explainer.named_fields(), bits),
        sentence,
        phases,
    }
}

fn explain_refusal(state: &State, refusal: Refusal) -> Explanation {
    let mut phases = fetch_phases(state);
    let mut work = Activity::default();
    work.light(path::TO_CONTROL);
    work.refuse(path::MNEMONIC, "cannot run");
    finish_fetch(&mut phases, "The control unit cannot run it.", work);

    let unknown_opcode = NamedField::new(Field::OPCODE, "?".to_owned());
    let bits = state.memory.fetch(state.processor.pc);
    Explanation {
        fields: fields::with_gaps(vec![unknown_opcode], bits),
        sentence: format!("This cannot run: {refusal}"),
        phases,
    }
}
