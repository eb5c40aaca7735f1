//! The next instruction, for a learner: its fields, its meaning and the six phases of its cycle.

mod action;
mod fields;

use super::{PSW, State};
use crate::machine::{Address, Bits, Change, Effects, Explanation, Labels, Part, Phase, Place};
use crate::machines::mace::isa::{Flags, Instruction, with_labels};
use action::Action;

pub fn explain(state: &State, outcome: Option<&Effects>, labels: &Labels) -> Explanation {
    let pc = state.progress.pc;
    let word = match state.next_word() {
        Ok(word) => word,
        Err(fault) => {
            return Explanation {
                sentence: format!("Nothing to fetch: {fault}"),
                ..Explanation::default()
            };
        }
    };
    let instruction = Instruction::decode(word);
    let Action {
        sentence,
        work,
        lit,
        next_pc,
    } = Action::of(instruction, state, outcome, labels);
    let mnemonic = instruction.kind().row().mnemonic;
    let mut phases = vec![
        fetch(pc, word),
        Phase {
            name: "Decode",
            detail: format!("The bits mean {}", with_labels(instruction, pc, labels)),
            lit: vec![
                (Part::InstructionRegister, format!("{word:#010X}")),
                (Part::Control, mnemonic.to_owned()),
            ],
        },
        Phase {
            name: "Execute",
            detail: work,
            lit,
        },
    ];
    let writes = outcome.map(|effects| effects.writes.as_slice());
    phases.extend([
        write_registers(writes),
        update_pc(pc, next_pc),
        update_psw(writes, state.progress.flags),
    ]);
    Explanation {
        fields: fields::of(word, pc, labels),
        sentence,
        phases,
    }
}

fn fetch(pc: Address, word: Bits) -> Phase {
    let bits = format!("{word:#010X}");
    Phase {
        name: "Fetch",
        detail: format!("The word at address {pc} is {bits}"),
        lit: vec![
            (Part::ProgramCounter, pc.to_string()),
            (Part::Memory, bits.clone()),
            (Part::InstructionRegister, bits),
        ],
    }
}

fn idle(name: &'static str, detail: impl Into<String>) -> Phase {
    Phase {
        name,
        detail: detail.into(),
        lit: Vec::new(),
    }
}

fn write_registers(writes: Option<&[Change]>) -> Phase {
    let name = "Write registers";
    let Some(writes) = writes else {
        return idle(name, "Nothing is written until the instruction can finish");
    };
    let written = writes.iter().find_map(|change| match change.place {
        Place::Register(id) if id != PSW => {
            Some((id, change.old.cast_signed(), change.new.cast_signed()))
        }
        _ => None,
    });
    written.map_or(idle(name, "No register changes"), |(id, old, new)| Phase {
        name,
        detail: format!("R{id} ← {new} (it was {old})"),
        lit: vec![(Part::Registers, format!("R{id}={new}"))],
    })
}

fn update_pc(pc: Address, next: Option<Address>) -> Phase {
    let name = "Update PC";
    let Some(next) = next else {
        return idle(name, format!("The PC stays at {pc}"));
    };
    let detail = match next == pc + 1 {
        true => format!("PC ← {pc} + 1 = {next}"),
        false => format!("PC ← {}", next.cast_signed()),
    };
    Phase {
        name,
        detail,
        lit: vec![(Part::ProgramCounter, next.cast_signed().to_string())],
    }
}

fn update_psw(writes: Option<&[Change]>, flags: Flags) -> Phase {
    let name = "Update PSW";
    match writes
        .into_iter()
        .flatten()
        .find(|change| change.place == Place::Register(PSW))
    {
        None => idle(name, format!("The flags stay {}", spell(flags))),
        Some(change) => {
            let flags = spell(Flags::from_psw(change.new));
            Phase {
                name,
                detail: format!("The flags become {flags}"),
                lit: vec![(Part::Flags, flags)],
            }
        }
    }
}

fn spell(flags: Flags) -> String {
    let [n, z, v, c] = [
        flags.negative(),
        flags.zero(),
        flags.overflow(),
        flags.carry(),
    ]
    .map(u8::from);
    format!("N={n} Z={z} V={v} C={c}")
}
