//! The five stages that an instruction passes through within its one cycle.

use super::action::{Action, Explainer};
use crate::machine::{Part, Phase, Place, Story};
use crate::machines::riscv::isa::{Form, Operation};
use crate::machines::riscv::registers::Register;

impl Explainer<'_> {
    pub fn stages(&self, action: &Action) -> Vec<Phase> {
        vec![
            self.fetch().into_phase("Fetch"),
            self.decode().into_phase("Decode"),
            self.execute(action).into_phase("Execute"),
            self.memory().into_phase("Memory"),
            self.write_back(action).into_phase("Write back"),
        ]
    }

    fn fetch(&self) -> Story {
        let pc = format!("{:#X}", self.pc);
        let word = format!("{:#010X}", self.instruction.encode());
        Story::new(format!("The word at {pc} is {word}"))
            .at(Part::ProgramCounter, pc)
            .through(&[Part::Memory, Part::InstructionRegister], word)
    }

    fn decode(&self) -> Story {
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

        let word = format!("{:#010X}", self.instruction.encode());
        let story = Story::new(sentence)
            .at(Part::InstructionRegister, word)
            .at(Part::Control, row.mnemonic);
        if sources.is_empty() {
            return story;
        }
        let names: Vec<String> = sources.iter().map(Register::to_string).collect();
        story.at(Part::Registers, names.join(", "))
    }

    fn execute(&self, action: &Action) -> Story {
        let story = Story::new(&action.work);
        match &action.result {
            Some(result) => story.at(Part::Alu, result),
            None if self.instruction.operation == Operation::Ecall => {
                let number = self.storage.get(Register::A7);
                story.at(Part::Devices, format!("call {number}"))
            }
            None => story,
        }
    }

    fn memory(&self) -> Story {
        let operation = self.instruction.operation;
        if !matches!(operation.form(), Form::Load | Form::Store) {
            return Story::new("Memory is not used");
        }
        let address = self.effective_address();
        let place = format!("The {} at {address:#X}", operation.width().name());
        let Some(effects) = self.outcome else {
            return Story::new(format!("{place} does not exist"));
        };
        let (verb, value) = match effects.reads.first() {
            Some(&(_, bits)) => ("is", operation.extend(bits)),
            None => {
                let written = effects.writes.first().map_or(0, |change| change.new);
                ("becomes", written.cast_signed())
            }
        };
        Story::new(format!("{place} {verb} {value}"))
            .at(Part::Alu, format!("{address:#X}"))
            .at(Part::Memory, value)
    }

    fn write_back(&self, action: &Action) -> Story {
        let Some(effects) = self.outcome else {
            return Story::new("Nothing is written until the instruction can finish");
        };
        let next_pc = format!("{:#X}", action.next_pc);
        for change in &effects.writes {
            if let Place::Register(id) = change.place {
                let register = Register(id);
                let old = change.old.cast_signed();
                let new = change.new.cast_signed();
                let sentence = format!("{register} ← {new} (it was {old}), and pc ← {next_pc}");
                return Story::new(sentence)
                    .at(Part::Registers, format!("{register}={new}"))
                    .at(Part::ProgramCounter, next_pc);
            }
        }
        Story::new(format!("No register changes, and pc ← {next_pc}"))
            .at(Part::ProgramCounter, next_pc)
    }
}
