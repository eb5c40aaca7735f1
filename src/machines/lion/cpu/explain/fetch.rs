//! The first two cycles of every instruction, which fetch it a word at a time into the current
//! instruction register, the CIR.

use crate::machine::{Part, Phase};
use crate::machines::lion::cpu::state::State;
use crate::machines::lion::isa::Word;

pub fn fetch_phases(state: &State) -> Vec<Phase> {
    let low_address = state.processor.pc;
    let high_address = low_address.wrapping_add(1);
    let low = state.memory.peek(low_address);
    let high = state.memory.peek(high_address);
    vec![
        Phase {
            name: "Fetch low",
            detail: fetch_detail(low_address, low, "low"),
            lit: fetch_parts(low_address, low, format!("---- {low:04X}")),
        },
        Phase {
            name: "Fetch high",
            detail: fetch_detail(high_address, high, "high"),
            lit: fetch_parts(high_address, high, format!("{high:04X} {low:04X}")),
        },
    ]
}

fn fetch_detail(address: Word, word: Word, half: &str) -> String {
    format!("The word at {address}, {word:#06X}, fills the {half} half of the CIR.")
}

fn fetch_parts(address: Word, word: Word, cir_text: String) -> Vec<(Part, String)> {
    let pc_afterwards = address.wrapping_add(1);
    vec![
        (Part::ProgramCounter, pc_afterwards.to_string()),
        (Part::Memory, format!("[{address}] = {word:#06X}")),
        (Part::InstructionRegister, cir_text),
    ]
}

/// Adds to the second cycle the work of an instruction that has no third.
pub fn finish_fetch(phases: &mut [Phase], detail: &str, lit: Vec<(Part, String)>) {
    let second = &mut phases[1];
    second.detail = format!("The CIR is now full. {detail}");
    for (part, text) in lit {
        // A part is listed once, with what it holds by the end of the cycle.
        second.lit.retain(|(earlier_part, _)| *earlier_part != part);
        second.lit.push((part, text));
    }
}
