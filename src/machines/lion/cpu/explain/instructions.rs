//! What each kind of instruction does once it is fetched, cycle by cycle and in one sentence.

use super::explainer::{Calculation, Explainer};
use super::fetch::finish_fetch;
use crate::machine::Phase;
use crate::machine::data_path::Activity;
use crate::machines::lion::data_path as path;
use crate::machines::lion::devices::{PRINT_CHARACTER, PRINT_NUMBER};
use crate::machines::lion::disassemble::hex_text;
use crate::machines::lion::isa::{self, Opcode, Operand};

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
        let activity = self.calculating([left, right], path::RESULT, &result);
        phases.push(execute_phase(detail, activity));
        phases.push(self.write_back_phase(&result, self.keeping_result(&result)));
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
        phases.push(self.write_back_phase(&value, self.loading(address, &value)));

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
            activity: self.storing(address),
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
        let comparing = self.calculating([Operand::Rt, Operand::Rs], path::VERDICT, verdict);
        phases.push(execute_phase(comparison, comparing));
        let activity = if is_taken {
            self.branching_to(target)
        } else {
            self.not_branching()
        };
        let detail = if is_taken {
            format!("The branch is taken: the PC takes {next}.")
        } else {
            format!("The branch is not taken: the PC stays at {next}.")
        };
        phases.push(Phase {
            name: "Write back",
            detail,
            activity,
        });

        let place = self.address_with_note(target);
        let outcome = if is_taken { "branches" } else { "goes on" };
        format!("If {formula}, PC ← {place}: {working} is {verdict}, so it {outcome}")
    }

    fn jump(&self, phases: &mut [Phase]) -> String {
        let target = self.value(Operand::Target);
        finish_fetch(phases, &format!("The PC takes {target}."), self.jumping());
        format!("PC ← {}", self.address_with_note(target))
    }

    fn jump_to_register(&self, phases: &mut [Phase]) -> String {
        let register = self.name(Operand::Rs);
        let target = self.value(Operand::Rs);
        let detail = format!("The PC takes {target} from {register}.");
        finish_fetch(phases, &detail, self.jumping_to_register());
        format!("PC ← {register} = {}", self.address_with_note(target))
    }

    fn jump_and_link(&self, phases: &mut Vec<Phase>) -> String {
        let register = self.name(Operand::Rt);
        let target = self.value(Operand::Target);
        let next = self.following_address();
        phases.push(Phase {
            name: "Execute",
            detail: format!(
                "The return address, {next}, goes to {register}, and the PC takes {target}."
            ),
            activity: self.jumping_and_linking(),
        });
        let place = self.address_with_note(target);
        format!("{register} ← {next}, the return address; PC ← {place}")
    }

    fn halt(&self, phases: &mut [Phase]) -> String {
        finish_fetch(phases, "The clock stops.", self.halting());
        "The machine stops".to_owned()
    }

    /// The third cycle of a load or a store.
    fn address_phase(&self, sum: &Calculation) -> Phase {
        let address = hex_text(sum.result);
        let detail = format!(
            "The ALU works out the address: {} = {address}.",
            sum.working
        );
        let operands = [Operand::Base, Operand::Immediate];
        let activity = self.calculating(operands, path::COMPUTED_ADDRESS, &address);
        execute_phase(detail, activity)
    }

    /// The fourth cycle, in which `value` goes to the destination register.
    fn write_back_phase(&self, value: &str, activity: Activity) -> Phase {
        let destination = self.instruction.opcode.definition().operands[0];
        let register = self.name(destination);
        let detail = if self.discards_result() {
            format!("{register} ignores the {value}, and stays 0.")
        } else {
            format!("{register} takes {value}.")
        };
        Phase {
            name: "Write back",
            detail,
            activity,
        }
    }
}

/// The third cycle.
const fn execute_phase(detail: String, activity: Activity) -> Phase {
    Phase {
        name: "Execute",
        detail,
        activity,
    }
}
