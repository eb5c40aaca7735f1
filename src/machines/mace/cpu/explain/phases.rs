//! The six phases into which the manual divides every instruction.

use super::activity::{decoding, setting_flags, writing_register};
use super::execution::executing;
use super::explainer::{Action, Explainer};
use super::wording::{hexadecimal, spell};
use crate::machine::data_path::Activity;
use crate::machine::{Bits, Phase, Place};
use crate::machines::mace::isa::{Flags, Instruction, Register, with_labels};
use crate::machines::mace::registers::PSW;

impl Explainer<'_> {
    pub fn phases(&self, word: Bits, action: &Action) -> Vec<Phase> {
        let instruction = Instruction::decode(word);
        vec![
            self.fetch(word),
            self.decode(instruction),
            self.execute(instruction, action),
            self.write_registers(instruction),
            self.update_pc(instruction, action),
            self.update_psw(instruction),
        ]
    }

    fn fetch(&self, word: Bits) -> Phase {
        let pc = self.pc();
        Phase {
            name: "Fetch",
            detail: format!("The word at address {pc} is {}", hexadecimal(word)),
            activity: self.fetching(word),
        }
    }

    fn decode(&self, instruction: Instruction) -> Phase {
        let text = with_labels(instruction, self.pc(), self.labels);
        Phase {
            name: "Decode",
            detail: format!("The bits mean {text}"),
            activity: decoding(instruction),
        }
    }

    fn execute(&self, instruction: Instruction, action: &Action) -> Phase {
        Phase {
            name: "Execute",
            detail: action.work.clone(),
            activity: executing(self, instruction),
        }
    }

    fn write_registers(&self, instruction: Instruction) -> Phase {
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
                    activity: writing_register(instruction, Register(id), new),
                };
            }
        }
        idle(name, "No register changes")
    }

    fn update_pc(&self, instruction: Instruction, action: &Action) -> Phase {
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
            activity: self.moving_pc(instruction, next),
        }
    }

    fn update_psw(&self, instruction: Instruction) -> Phase {
        let name = "Update PSW";
        if let Some(effects) = self.outcome
            && let Some(psw) = effects.written_to(Place::Register(PSW))
        {
            let flags = Flags::from_psw(psw);
            return Phase {
                name,
                detail: format!("The flags become {}", spell(flags)),
                activity: setting_flags(instruction, self.flags(), flags),
            };
        }
        idle(name, &format!("The flags stay {}", spell(self.flags())))
    }
}

/// A phase in which no part of the machine does anything.
fn idle(name: &'static str, detail: &str) -> Phase {
    Phase {
        name,
        detail: detail.to_owned(),
        activity: Activity::default(),
    }
}
