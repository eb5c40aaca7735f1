//! The next instruction, in `sentences` and as `activity` on the data path.
//!
//! Results are taken from a trial run of the instruction, and a sentence shows whatever is not
//! known as `?`.

mod activity;
mod columns;
mod explainer;
mod sentences;
mod terminal;

use super::state::State;
use crate::machine::{Address, BitField, Bits, Cycle, Effects, Explanation, Labels, Story};
use crate::machines::nobeard::isa::{Instruction, Operand};
use explainer::{Explainer, choice};

pub fn explain(state: &State, outcome: Option<&Effects>, labels: &Labels) -> Explanation {
    let pc = state.registers.pc;
    let Some(instruction) = state.code.instruction_at(pc) else {
        return Explanation {
            sentence: format!("No instruction: {}", state.code.why_no_instruction(pc)),
            ..Explanation::default()
        };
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
    cycle.into_explanation(fields(instruction, labels))
}

fn fields(instruction: Instruction, labels: &Labels) -> Vec<BitField> {
    let opcode = instruction.opcode;
    let mut fields = vec![BitField {
        name: "opcode",
        width: 8,
        value: opcode as Bits,
        meaning: opcode.mnemonic().to_owned(),
    }];
    for (operand, value) in instruction.operands() {
        fields.push(BitField {
            name: operand.name(),
            width: 8 * operand.length() as u8,
            value: Bits::from(value),
            meaning: meaning_of(operand, value, labels),
        });
    }
    fields
}

fn meaning_of(operand: Operand, value: u16, labels: &Labels) -> String {
    if operand.choices().is_some() {
        return choice(operand, value).unwrap_or("unknown").to_owned();
    }
    match operand {
        Operand::Displacement if value == 0 => "this frame".to_owned(),
        Operand::Displacement => format!("{value} out"),
        Operand::Target => match labels.name_at(Address::from(value)) {
            Some(label) => format!(".{label}"),
            None => value.to_string(),
        },
        _ => value.to_string(),
    }
}
