//! The six phases into which the manual divides every instruction.

use super::explainer::{Action, Explainer};
use super::wording::spell;
use crate::machine::{Bits, Part, Phase, Place};
use crate::machines::mace::isa::{Flags, Instruction, with_labels};
use crate::machines::mace::registers::PSW;

impl Explainer<'_> {
    pub fn phases(&self, word: Bits, action: &Action) -> Vec<Phase> {
        vec![
            self.fetch(word),
            self.decode(word),
            execute(action),
            self.write_registers(),
            self.update_pc(action),
            self.update_psw(),
        ]
    }

    fn fetch(&self, word: Bits) -> Phase {
        let pc = self.pc();
        Phase {
            name: "Fetch",
            detail: format!("The word at address {pc} is {}", hexadecimal(word)),
            lit: vec![
                (Part::ProgramCounter, pc.to_string()),
                (Part::Memory, hexadecimal(word)),
                (Part::InstructionRegister, hexadecimal(word)),
            ],
        }
    }

    fn decode(&self, word: Bits) -> Phase {
        let instruction = Instruction::decode(word);
        let text = with_labels(instruction, self.pc(), self.labels);
        let mnemonic = instruction.opcode().row().mnemonic;
        Phase {
            name: "Decode",
            detail: format!("The bits mean {text}"),
            lit: vec![
                (Part::InstructionRegister, hexadecimal(word)),
                (Part::Control, mnemonic.to_owned()),
            ],
        }
    }

    fn write_registers(&self) -> Phase {
        let name = "Write registers";
        let Some(effects) = self.outcome else {
            return idle(name, "Nothing is written until the instruction can finish");
        };
        // An instruction writes at most one of R1 to R31.
        for change in &effects.writes {
            if let Place::Register(id) = change.place
                && id != PSW
            {
                let old = change.old.cast_signed();
                let new = change.new.cast_signed();
                return Phase {
                    name,
                    detail: format!("R{id} ← {new} (it was {old})"),
                    lit: vec![(Part::Registers, format!("R{id}={new}"))],
                };
            }
        }
        idle(name, "No register changes")
    }

    fn update_pc(&self, action: &Action) -> Phase {
        let name = "Update PC";
        let pc = self.pc();
        let can_finish = self.outcome.is_some();
        let next = match action.next_pc {
            Some(next) if can_finish => next,
            _ => return idle(name, &format!("The PC stays at {pc}")),
        };
        let detail = if next == self.next_address() {
            format!("PC ← {pc} + 1 = {next}")
        } else {
            format!("PC ← {}", next.cast_signed())
        };
        Phase {
            name,
            detail,
            lit: vec![(Part::ProgramCounter, next.cast_signed().to_string())],
        }
    }

    fn update_psw(&self) -> Phase {
        let name = "Update PSW";
        if let Some(effects) = self.outcome
            && let Some(psw) = effects.written_to(Place::Register(PSW))
        {
            let flags = spell(Flags::from_psw(psw));
            return Phase {
                name,
                detail: format!("The flags become {flags}"),
                lit: vec![(Part::Flags, flags)],
            };
        }
        idle(name, &format!("The flags stay {}", spell(self.flags())))
    }
}

fn execute(action: &Action) -> Phase {
    Phase {
        name: "Execute",
        detail: action.work.clone(),
        lit: action.lit.clone(),
    }
}

/// A phase in which no part of the machine does anything.
fn idle(name: &'static str, detail: &str) -> Phase {
    Phase {
        name,
        detail: detail.to_owned(),
        lit: Vec::new(),
    }
}

fn hexadecimal(word: Bits) -> String {
    format!("{word:#010X}")
}
