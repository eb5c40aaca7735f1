//! What each kind of instruction does once it is fetched, cycle by cycle and in one sentence.

use super::explainer::{Calculation, Explainer};
use super::fetch::finish_fetch;
use crate::machine::{Part, Phase};
use crate::machines::lion::devices::{self, PRINT_CHARACTER, PRINT_NUMBER};
use crate::machines::lion::disassemble::hex_text;
use crate::machines::lion::isa::{self, Opcode, Operand, Word};

impl Explainer<'_> {
    /// Adds the cycles after the fetch to `phases`, and answers the sentence. So does each of the
    /// methods that it chooses from.
    pub fn describe(&self, phases: &mut Vec<Phase>) -> String {
        match self.instruction.opcode {
            Opcode::Lw => self.load(phases),
            Opcode::Sw => self.store(phases),
            Opcode::Beq | Opcode::Bne => self.branch(phases),
            Opcode::Jmp => self.jump(phases),
            Opcode::Jr => self.jump_to_register(phases),
            Opcode::Jal => self.jump_and_link(phases),
            Opcode::Hlt => self.halt(phases),
            _ => self.arithmetic(phases),
        }
    }

    fn arithmetic(&self, phases: &mut Vec<Phase>) -> String {
        let operands = self.instruction.opcode.definition().operands;
        let destination = operands[0];
        let left = operands[1];
        let right = operands[2];
        let Calculation {
            formula,
            working,
            result,
        } = self.calculate(left, right);
        let result = self.text_for(destination, result);

        let detail = format!("The ALU works out {working} = {result}.");
        phases.push(self.execute_phase(detail, left, &result));
        phases.push(self.write_back_phase(Part::Alu, &result, &result));
        format!(
            "{} ← {formula} = {working} = {result}",
            self.name(destination)
        )
    }

    fn load(&self, phases: &mut Vec<Phase>) -> String {
        let sum = self.calculate(Operand::Base, Operand::Immediate);
        let address = sum.result;
        let register = self.name(Operand::Rt);
        let cell = format!("[{address:#06X}]");
        let value = self.text_for(Operand::Rt, self.state.memory.peek(address));

        phases.push(self.address_phase(&sum));
        let cell_and_value = format!("{cell}={value}");
        phases.push(self.write_back_phase(part_at(address), &cell_and_value, &value));

        let note = self.note_on(address);
        format!("{register} ← [{}] = {cell} = {value}{note}", sum.formula)
    }

    fn store(&self, phases: &mut Vec<Phase>) -> String {
        let sum = self.calculate(Operand::Base, Operand::Immediate);
        let address = sum.result;
        let register = self.name(Operand::Rt);
        let cell = format!("[{address:#06X}]");
        let value = self.value_text(Operand::Rt);

        phases.push(self.address_phase(&sum));
        phases.push(Phase {
            name: "Write back",
            detail: format!("The word at {address:#06X} takes {value} from {register}."),
            lit: vec![
                (Part::Registers, format!("{register} = {value}")),
                (part_at(address), format!("{cell}={value}")),
            ],
        });

        let word = self.value(Operand::Rt);
        let note = match address {
            PRINT_CHARACTER => format!(", which prints '{}'", (word as u8).escape_ascii()),
            PRINT_NUMBER => format!(", which prints {}", word.cast_signed()),
            _ => self.note_on(address),
        };
        format!("[{}] = {cell} ← {register} = {value}{note}", sum.formula)
    }

    fn branch(&self, phases: &mut Vec<Phase>) -> String {
        let Calculation {
            formula,
            working,
            result,
        } = self.calculate(Operand::Rt, Operand::Rs);
        let is_taken = result == 1;
        let verdict = if is_taken { "true" } else { "false" };
        let target = isa::branch_target(self.pc(), self.value(Operand::Distance));
        let next = if is_taken {
            target
        } else {
            self.following_address()
        };

        let comparison = format!("The ALU finds that {working} is {verdict}.");
        phases.push(self.execute_phase(comparison, Operand::Rt, verdict));
        let detail = if is_taken {
            format!("The branch is taken: the PC takes {next}.")
        } else {
            format!("The branch is not taken: the PC stays at {next}.")
        };
        phases.push(Phase {
            name: "Write back",
            detail,
            lit: vec![
                (Part::Alu, verdict.to_owned()),
                (Part::ProgramCounter, next.to_string()),
            ],
        });

        let place = self.address_with_note(target);
        let outcome = if is_taken { "branches" } else { "goes on" };
        format!("If {formula}, PC ← {place}: {working} is {verdict}, so it {outcome}")
    }

    fn jump(&self, phases: &mut [Phase]) -> String {
        let target = self.value(Operand::Target);
        let lit = vec![
            (Part::Control, self.mnemonic()),
            (Part::ProgramCounter, target.to_string()),
        ];
        finish_fetch(phases, &format!("The PC takes {target}."), lit);
        format!("PC ← {}", self.address_with_note(target))
    }

    fn jump_to_register(&self, phases: &mut [Phase]) -> String {
        let register = self.name(Operand::Rs);
        let target = self.value(Operand::Rs);
        let detail = format!("The PC takes {target} from {register}.");
        let lit = vec![
            (Part::Control, self.mnemonic()),
            (Part::Registers, format!("{register} = {target}")),
            (Part::ProgramCounter, target.to_string()),
        ];
        finish_fetch(phases, &detail, lit);
        format!("PC ← {register} = {}", self.address_with_note(target))
    }

    fn jump_and_link(&self, phases: &mut Vec<Phase>) -> String {
        let register = self.name(Operand::Rt);
        let target = self.value(Operand::Target);
        let next = self.following_address();
        let kept = if self.discards_result() { 0 } else { next };
        phases.push(Phase {
            name: "Execute",
            detail: format!(
                "The return address, {next}, goes to {register}, and the PC takes {target}."
            ),
            lit: vec![
                (Part::Control, self.mnemonic()),
                (Part::Registers, format!("{register} = {kept}")),
                (Part::ProgramCounter, target.to_string()),
            ],
        });
        let place = self.address_with_note(target);
        format!("{register} ← {next}, the return address; PC ← {place}")
    }

    fn halt(&self, phases: &mut [Phase]) -> String {
        let lit = vec![
            (Part::Control, self.mnemonic()),
            (Part::ProgramCounter, self.pc().to_string()),
        ];
        finish_fetch(phases, "The clock stops.", lit);
        "The machine stops".to_owned()
    }

    /// The third cycle, in which the ALU works. The diagram has room for one of its inputs.
    fn execute_phase(&self, detail: String, input: Operand, result: &str) -> Phase {
        let register_read = format!("{} = {}", self.name(input), self.value_text(input));
        Phase {
            name: "Execute",
            detail,
            lit: vec![
                (Part::Control, self.mnemonic()),
                (Part::Registers, register_read),
                (Part::Alu, result.to_owned()),
            ],
        }
    }

    /// The third cycle of a load or a store.
    fn address_phase(&self, sum: &Calculation) -> Phase {
        let address = hex_text(sum.result);
        let detail = format!(
            "The ALU works out the address: {} = {address}.",
            sum.working
        );
        self.execute_phase(detail, Operand::Base, &address)
    }

    /// The fourth cycle, in which `value` goes from the part `source` to the destination register.
    fn write_back_phase(&self, source: Part, source_text: &str, value: &str) -> Phase {
        let destination = self.instruction.opcode.definition().operands[0];
        let register = self.name(destination);
        let detail = if self.discards_result() {
            format!("{register} ignores the {value}, and stays 0.")
        } else {
            format!("{register} takes {value}.")
        };
        let kept = if self.discards_result() { "0" } else { value };
        Phase {
            name: "Write back",
            detail,
            lit: vec![
                (source, source_text.to_owned()),
                (Part::Registers, format!("{register} = {kept}")),
            ],
        }
    }
}

/// The part of the diagram that answers at `address`.
fn part_at(address: Word) -> Part {
    if devices::ALL.contains(&address) {
        Part::Devices
    } else {
        Part::Memory
    }
}
