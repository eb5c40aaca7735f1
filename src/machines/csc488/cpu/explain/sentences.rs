//! Each phase in plain words.

use super::explainer::{Explainer, known};
use crate::machine::Address;
use crate::machines::csc488::isa::{CHARACTER_MASK, FALSE, Opcode, shown};

impl Explainer<'_> {
    pub fn fetch(&self) -> String {
        let pc = self.state.registers.pc;
        let words = self.words();
        format!("Read {words} from memory at pc = {pc}")
    }

    pub fn decode(&self) -> String {
        let code = self.instruction.opcode as u8;
        let text = self.instruction.to_string();
        format!("Opcode {code} makes this {text}")
    }

    pub fn execute(&self) -> String {
        let opcode = self.instruction.opcode;
        // As in the instruction set, `b` is on top of the stack and `a` is under it.
        let a = known(self.on_stack(1));
        let b = known(self.on_stack(0));
        let result = known(self.pushed());
        match opcode {
            Opcode::Halt | Opcode::Tron | Opcode::Troff => opcode.meaning().to_owned(),
            Opcode::Ilimit => self.set_limit(),
            Opcode::Addr => self.push_address(),
            Opcode::Load => format!("Pop the address {b}, and push [{b}] = {result}"),
            Opcode::Store => format!("Pop {b} and the address {a}: [{a}] ← {b}"),
            Opcode::Push => {
                let value = shown(self.instruction.values[0]);
                format!("Push {value}")
            }
            Opcode::Pushmt => {
                let msp = self.state.registers.msp;
                format!("Push msp = {msp}, the address of the first unused word")
            }
            Opcode::Setd => {
                let level = self.instruction.values[0];
                format!("Pop {b}: d{level} ← {b}")
            }
            Opcode::Pop => format!("Drop {b} from the stack"),
            Opcode::Popn => format!("Pop {b}, and drop that many more words"),
            Opcode::Dup => format!("Push a copy of {b}"),
            Opcode::Dupn => format!("Pop {b} and {a}, then push {b} copies of {a}"),
            Opcode::Swap => format!("Exchange {a} and {b}, so that {a} is on top"),
            Opcode::Br => format!("Pop {b}, and jump to {}", self.target()),
            Opcode::Bf => self.branch_if_false(),
            Opcode::Neg => format!("Pop {b}, then push −({b}) = {result}"),
            Opcode::Add => self.calculation(&format!("{a} + {b}")),
            Opcode::Sub => self.calculation(&format!("{a} − {b}")),
            Opcode::Mul => self.calculation(&format!("{a} × {b}")),
            Opcode::Div => self.calculation(&format!("{a} ÷ {b}")),
            Opcode::Eq => self.calculation(&format!("({a} = {b})")),
            Opcode::Lt => self.calculation(&format!("({a} < {b})")),
            Opcode::Or => self.calculation(&format!("{a} or {b}")),
            Opcode::Readc | Opcode::Readi => format!("{}: {result}", opcode.meaning()),
            Opcode::Printi => format!("Pop {b}, and print it"),
            Opcode::Printc => self.print_character(),
        }
    }

    fn set_limit(&self) -> String {
        let allowed = self.instruction.values[0];
        if allowed > 0 {
            format!("Allow {allowed} more instructions")
        } else {
            "Lift the instruction limit".to_owned()
        }
    }

    fn push_address(&self) -> String {
        let level = self.instruction.values[0];
        let offset = self.instruction.values[1];
        let base = known(self.state.control.display.get(level as usize).copied());
        let sign = if offset < 0 { "−" } else { "+" };
        let distance = offset.unsigned_abs();
        let result = known(self.pushed());
        let sum = format!("d{level} {sign} {distance} = {base} {sign} {distance} = {result}");
        format!("Push the address {sum}")
    }

    fn branch_if_false(&self) -> String {
        let condition = known(self.on_stack(1));
        let address = known(self.on_stack(0));
        let popped = format!("Pop {address} and {condition}");
        let target = self.target();
        if self.on_stack(1) == Some(FALSE) {
            format!("{popped}: that is false, so jump to {target}")
        } else {
            format!("{popped}: that is not false, so do not jump to {target}")
        }
    }

    fn calculation(&self, formula: &str) -> String {
        let a = known(self.on_stack(1));
        let b = known(self.on_stack(0));
        let result = known(self.pushed());
        format!("Pop {b} and {a}, then push {formula} = {result}")
    }

    fn print_character(&self) -> String {
        let code = known(self.on_stack(0));
        let byte = match self.on_stack(0) {
            Some(word) => (word as u8) & CHARACTER_MASK,
            None => b'?',
        };
        let character = format!("'{}'", byte.escape_ascii());
        format!("Pop {code}, and print the character {character}")
    }

    /// The address on top of the stack, by its label if it has one.
    fn target(&self) -> String {
        if let Some(address) = self.on_stack(0)
            && let Some(label) = self.labels.name_at(address as Address)
        {
            return label.to_owned();
        }
        known(self.on_stack(0))
    }
}
