//! The five stages that an instruction passes through within its one cycle.

use super::action::{Action, Explainer};
use crate::machine::data_path::Activity;
use crate::machine::{Phase, Place};
use crate::machines::riscv::isa::Form;
use crate::machines::riscv::registers::Register;

impl Explainer<'_> {
    pub fn stages(&self, action: &Action) -> Vec<Phase> {
        vec![
            stage("Fetch", self.fetch(), self.fetch_activity()),
            stage("Decode", self.decode(), self.decode_activity()),
            stage(
                "Execute",
                action.work.clone(),
                self.execute_activity(action),
            ),
            stage("Memory", self.memory(), self.memory_activity()),
            stage(
                "Write back",
                self.write_back(action),
                self.write_back_activity(action),
            ),
        ]
    }

    fn fetch(&self) -> String {
        let pc = format!("{:#X}", self.pc);
        let word = format!("{:#010X}", self.instruction.encode());
        format!("The word at {pc} is {word}")
    }

    fn decode(&self) -> String {
        let row = self.instruction.operation.row();
        let mut sentence = format!(
            "The bits mean {}",
            self.instruction.text(self.pc, self.labels)
        );
        let mut sources = Vec::new();
        if row.form.has_rs1() {
            sources.push(self.instruction.rs1);
        }
        if row.form.has_rs2() {
            sources.push(self.instruction.rs2);
        }
        for &source in &sources {
            sentence += &format!("; {source} is {}", self.storage.get(source));
        }
        sentence
    }

    fn memory(&self) -> String {
        let operation = self.instruction.operation;
        if !matches!(operation.form(), Form::Load | Form::Store) {
            return "Memory is not used".to_owned();
        }
        let address = self.effective_address();
        let place = format!("The {} at {address:#X}", operation.width().name());
        let Some(effects) = self.outcome else {
            return format!("{place} does not exist");
        };
        let (verb, value) = match effects.reads.first() {
            Some(&(_, bits)) => ("is", operation.extend(bits)),
            None => {
                let written = effects.writes.first().map_or(0, |change| change.new);
                ("becomes", written.cast_signed())
            }
        };
        format!("{place} {verb} {value}")
    }

    fn write_back(&self, action: &Action) -> String {
        let Some(effects) = self.outcome else {
            return "Nothing is written until the instruction can finish".to_owned();
        };
        let next_pc = format!("{:#X}", action.next_pc);
        for change in &effects.writes {
            if let Place::Register(id) = change.place {
                let register = Register(id);
                let old = change.old.cast_signed();
                let new = change.new.cast_signed();
                return format!("{register} ← {new} (it was {old}), and pc ← {next_pc}");
            }
        }
        format!("No register changes, and pc ← {next_pc}")
    }
}

const fn stage(name: &'static str, detail: String, activity: Activity) -> Phase {
    Phase {
        name,
        detail,
        activity,
    }
}
