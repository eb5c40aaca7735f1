//! Each phase in plain words. As in the instruction set, `y` is on top of the stack and `x` is
//! under it.

use super::explainer::{Explainer, choice, known};
use crate::machine::{Address, Labels};
use crate::machines::nobeard::disassemble::text_of;
use crate::machines::nobeard::isa::{Opcode, Operand, transfer};

/// How many bytes of a string are shown in the sentence.
const STRING_IN_SENTENCE: i32 = 40;

impl Explainer<'_> {
    pub fn fetch(&self) -> String {
        let pc = self.state.registers.pc;
        let hex = self.bytes_in_hex();
        format!("Read {hex} from program memory at pc = {pc}")
    }

    pub fn decode(&self) -> String {
        let opcode = self.instruction.opcode;
        let code = opcode as u8;
        let text = text_of(self.instruction, &Labels::default());
        if opcode == Opcode::Halt {
            format!("Opcode {code:#04x} is {text}")
        } else {
            let next = self.state.registers.pc + opcode.length();
            format!("Opcode {code:#04x} makes this {text}; the next instruction is at {next}")
        }
    }

    pub fn execute(&self) -> String {
        let opcode = self.instruction.opcode;
        let value = self.instruction.values[0];
        let y = known(self.on_stack(0));
        match opcode {
            Opcode::Nop | Opcode::Halt | Opcode::Break => opcode.meaning().to_owned(),
            Opcode::Lit => format!("Push {value}"),
            Opcode::La => self.push_address(),
            Opcode::Lv => self.load("word"),
            Opcode::Lc => self.load("byte"),
            Opcode::Lvi => self.load_indirect("word"),
            Opcode::Lci => self.load_indirect("byte"),
            Opcode::Sto => self.store("word"),
            Opcode::Stc => self.store("byte"),
            Opcode::Assn => self.copy_bytes(),
            Opcode::Neg => self.calculation(&y, &format!("−({y})")),
            Opcode::Not => self.calculation(&y, &format!("not {y}")),
            Opcode::Add => self.arithmetic("+"),
            Opcode::Sub => self.arithmetic("−"),
            Opcode::Mul => self.arithmetic("×"),
            Opcode::Div => self.arithmetic("÷"),
            Opcode::Mod => self.arithmetic("mod"),
            Opcode::Rel => self.compare(),
            Opcode::Fjmp => self.jump_if(0),
            Opcode::Tjmp => self.jump_if(1),
            Opcode::Jmp => format!("Jump to {}", self.target()),
            Opcode::In => self.input(value as u8),
            Opcode::Out => self.output(value as u8),
            Opcode::Inc => self.reserve(),
        }
    }

    fn push_address(&self) -> String {
        let place = self.place_name();
        let frame = known(self.frame());
        let offset = self.instruction.values[1];
        let address = known(self.place_address());
        format!("Push the address {place} = {frame} + {offset} = {address}")
    }

    /// `unit` is "word" or "byte".
    fn load(&self, unit: &str) -> String {
        let place = self.place_name();
        let address = known(self.place_address());
        let result = self.result();
        format!("Push the {unit} [{place}] = [{address}] = {result}")
    }

    fn load_indirect(&self, unit: &str) -> String {
        let place = self.place_name();
        let pointer = known(self.place_address().and_then(|address| self.word(address)));
        let result = self.result();
        format!("Push the {unit} that [{place}] points to: [{pointer}] = {result}")
    }

    fn store(&self, unit: &str) -> String {
        let address = known(self.on_stack(1));
        let value = known(self.on_stack(0));
        let stored = self.result();
        format!("Pop {value} and the address {address}: the {unit} [{address}] ← {stored}")
    }

    fn copy_bytes(&self) -> String {
        let destination = known(self.on_stack(2));
        let source = known(self.on_stack(1));
        let length = known(self.on_stack(0));
        format!("Copy {length} bytes from address {source} to address {destination}")
    }

    fn arithmetic(&self, symbol: &str) -> String {
        let x = known(self.on_stack(1));
        let y = known(self.on_stack(0));
        self.calculation(&format!("{y} and {x}"), &format!("{x} {symbol} {y}"))
    }

    fn compare(&self) -> String {
        let x = known(self.on_stack(1));
        let y = known(self.on_stack(0));
        let symbol = choice(Operand::Relation, self.instruction.values[0]).unwrap_or("?");
        self.calculation(&format!("{y} and {x}"), &format!("({x} {symbol} {y})"))
    }

    fn calculation(&self, popped: &str, formula: &str) -> String {
        let result = self.result();
        format!("Pop {popped}, then push {formula} = {result}")
    }

    fn jump_if(&self, wanted: i32) -> String {
        let popped = known(self.on_stack(0));
        let target = self.target();
        if self.on_stack(0) != Some(wanted) {
            return format!("Pop {popped}: it is not {wanted}, so do not jump to {target}");
        }
        let truth = if wanted == 1 { "true" } else { "false" };
        format!("Pop {popped}: it is {truth}, so jump to {target}")
    }

    fn input(&self, kind: u8) -> String {
        let x = known(self.on_stack(1));
        let y = known(self.on_stack(0));
        match kind {
            transfer::INTEGER => {
                format!("Read an integer into [{x}], and note in [{y}] whether there was one")
            }
            transfer::CHARACTER => {
                format!("Read a character into [{y}], and push whether there was one")
            }
            transfer::STRING => {
                format!("Read the rest of the line into the {x} bytes from address {y}")
            }
            _ => format!("There is no input of type {kind}"),
        }
    }

    fn output(&self, kind: u8) -> String {
        let width = known(self.on_stack(0));
        match kind {
            transfer::INTEGER => {
                let value = known(self.on_stack(1));
                format!("Print the integer {value} in a width of {width}")
            }
            transfer::CHARACTER => {
                let character = match self.on_stack(1) {
                    Some(code) => format!("'{}'", (code as u8).escape_ascii()),
                    None => known(None),
                };
                format!("Print the character {character} in a width of {width}")
            }
            transfer::STRING => {
                let address = known(self.on_stack(2));
                let length = known(self.on_stack(1));
                let string = self.string(STRING_IN_SENTENCE);
                format!(
                    "Print the {length} bytes from address {address}, {string}, \
                     in a width of {width}"
                )
            }
            transfer::NEW_LINE => "Start a new line".to_owned(),
            _ => format!("There is no output of type {kind}"),
        }
    }

    fn reserve(&self) -> String {
        let bytes = self.instruction.values[0];
        let top = self.state.registers.top;
        let raised = top.wrapping_add(u32::from(bytes));
        format!("Reserve {bytes} bytes for variables: top ← {top} + {bytes} = {raised}")
    }

    /// Where a jump goes, with its label if it has one.
    fn target(&self) -> String {
        let address = Address::from(self.instruction.values[0]);
        match self.labels.name_at(address) {
            Some(label) => format!(".{label} ({address})"),
            None => address.to_string(),
        }
    }

    /// Such as "fp + 32".
    fn place_name(&self) -> String {
        let [displacement, offset] = self.instruction.values;
        if displacement == 0 {
            format!("fp + {offset}")
        } else {
            format!("frame {} + {offset}", known(self.frame()))
        }
    }
}
