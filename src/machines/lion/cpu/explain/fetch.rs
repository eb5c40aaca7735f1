//! The first two cycles of every instruction, which fetch it a word at a time into the current
//! instruction register, the CIR.

use super::activity::{move_pc, read_onto_bus};
use crate::machine::Phase;
use crate::machine::data_path::{Activity, Link};
use crate::machines::lion::cpu::state::State;
use crate::machines::lion::data_path as path;
use crate::machines::lion::disassemble::hex_text;
use crate::machines::lion::isa::Word;

pub fn fetch_phases(state: &State) -> Vec<Phase> {
    let low_address = state.processor.pc;
    let high_address = low_address.wrapping_add(1);
    let low = state.memory.peek(low_address);
    let high = state.memory.peek(high_address);

    let here = Link::Instruction(low_address.into());
    let mut first = fetching(low_address, low);
    first.read(path::PC_NOW, low_address, here);
    first.read(path::INSTRUCTION, format!("---- {low:04X}"), here);
    first.mark_as_routine();
    let mut second = fetching(high_address, high);
    second.read(path::INSTRUCTION, format!("{high:04X} {low:04X}"), here);
    second.mark_as_routine();
    vec![
        Phase {
            name: "Fetch low",
            detail: fetch_detail(low_address, low, "low"),
            activity: first,
        },
        Phase {
            name: "Fetch high",
            detail: fetch_detail(high_address, high, "high"),
            activity: second,
        },
    ]
}

fn fetch_detail(address: Word, word: Word, half: &str) -> String {
    format!("The word at {address}, {word:#06X}, fills the {half} half of the CIR.")
}

fn fetching(address: Word, word: Word) -> Activity {
    let mut activity = Activity::default();
    activity.carry(path::FETCH, address);
    read_onto_bus(
        &mut activity,
        address,
        &address.to_string(),
        &hex_text(word),
    );
    activity.carry(path::TO_CIR, hex_text(word));
    move_pc(&mut activity, address.wrapping_add(1));
    activity
}

/// Adds to the second cycle the work of an instruction that has no third.
pub fn finish_fetch(phases: &mut [Phase], detail: &str, work: Activity) {
    let second = &mut phases[1];
    second.detail = format!("The CIR is now full. {detail}");
    second.activity.signals.extend(work.signals);
    second.activity.notes.extend(work.notes);
}
