//! The next instruction in plain words, with the values that it will meet.
//!
//! No result is worked out a second time here. It is taken from a trial run of the instruction, and
//! whatever is not known is shown as `?`.

use super::state::State;
use super::step::fetch;
use crate::machine::Part::{Alu, Control, Devices, Memory, ProgramCounter, Registers, Stack};
use crate::machine::{Address, BitField, Cycle, Effects, Explanation, Labels, Place, Story};
use crate::machines::csc488::isa::{
    CHARACTER_MASK, FALSE, Instruction, Opcode, Operand, WORD_BITS, Word, bits, shown,
};

/// How many characters fit in a box of the diagram.
const BOX_WIDTH: usize = 16;

pub fn explain(state: &State, outcome: Option<&Effects>, labels: &Labels) -> Explanation {
    let instruction = match fetch(state) {
        Ok(instruction) => instruction,
        Err(error) => {
            return Explanation {
                sentence: format!("Nothing can run: {error}"),
                ..Explanation::default()
            };
        }
    };
    let explainer = Explainer {
        state,
        instruction,
        outcome,
        labels,
    };
    let cycle = Cycle {
        fetch: explainer.fetch(),
        decode: explainer.decode(),
        execute: explainer.execute(),
    };
    cycle.into_explanation(fields(instruction))
}

fn fields(instruction: Instruction) -> Vec<BitField> {
    let opcode = instruction.opcode;
    let mut fields = vec![BitField {
        name: "opcode",
        width: WORD_BITS,
        value: bits(opcode as Word),
        meaning: opcode.mnemonic().to_owned(),
    }];
    for (operand, &value) in opcode.operands().iter().zip(instruction.values) {
        let meaning = match operand {
            Operand::Level => format!("d{value}"),
            _ => shown(value),
        };
        fields.push(BitField {
            name: operand.name(),
            width: WORD_BITS,
            value: bits(value),
            meaning,
        });
    }
    fields
}

struct Explainer<'a> {
    state: &'a State,
    instruction: Instruction<'a>,
    /// What the trial run did.
    outcome: Option<&'a Effects>,
    labels: &'a Labels,
}

impl Explainer<'_> {
    fn fetch(&self) -> Story {
        let pc = self.state.registers.pc;
        let mut words = (self.instruction.opcode as Word).to_string();
        for value in self.instruction.values {
            words += &format!(" {value}");
        }
        Story::new(format!("Read {words} from memory at pc = {pc}"))
            .at(ProgramCounter, pc)
            .at(Memory, words)
    }

    fn decode(&self) -> Story {
        let code = self.instruction.opcode as u8;
        let text = self.instruction.to_string();
        let brief: String = text.chars().take(BOX_WIDTH).collect();
        Story::new(format!("Opcode {code} makes this {text}")).at(Control, brief)
    }

    fn execute(&self) -> Story {
        let opcode = self.instruction.opcode;
        // As in the instruction set, `b` is on top of the stack and `a` is under it.
        let a = known(self.on_stack(1));
        let b = known(self.on_stack(0));
        let result = known(self.pushed());
        match opcode {
            Opcode::Halt | Opcode::Tron | Opcode::Troff => {
                Story::new(opcode.meaning()).at(Control, opcode.mnemonic())
            }
            Opcode::Ilimit => self.set_limit(),
            Opcode::Addr => self.push_address(),
            Opcode::Load => {
                let sentence = format!("Pop the address {b}, and push [{b}] = {result}");
                Story::new(sentence).through(&[Memory, Stack], result)
            }
            Opcode::Store => {
                let sentence = format!("Pop {b} and the address {a}: [{a}] ← {b}");
                Story::new(sentence).through(&[Stack, Memory], b)
            }
            Opcode::Push => {
                let value = shown(self.instruction.values[0]);
                Story::new(format!("Push {value}")).through(&[Control, Stack], value)
            }
            Opcode::Pushmt => {
                let msp = self.state.registers.msp;
                let sentence = format!("Push msp = {msp}, the address of the first unused word");
                Story::new(sentence).at(Stack, msp)
            }
            Opcode::Setd => {
                let level = self.instruction.values[0];
                Story::new(format!("Pop {b}: d{level} ← {b}")).through(&[Stack, Registers], b)
            }
            Opcode::Pop => Story::new(format!("Drop {b} from the stack")).at(Stack, b),
            Opcode::Popn => {
                Story::new(format!("Pop {b}, and drop that many more words")).at(Stack, b)
            }
            Opcode::Dup => Story::new(format!("Push a copy of {b}")).at(Stack, b),
            Opcode::Dupn => {
                Story::new(format!("Pop {b} and {a}, then push {b} copies of {a}")).at(Stack, a)
            }
            Opcode::Swap => {
                Story::new(format!("Exchange {a} and {b}, so that {a} is on top")).at(Stack, a)
            }
            Opcode::Br => {
                let sentence = format!("Pop {b}, and jump to {}", self.target());
                Story::new(sentence).through(&[Stack, ProgramCounter], b)
            }
            Opcode::Bf => self.branch_if_false(),
            Opcode::Neg => {
                let sentence = format!("Pop {b}, then push −({b}) = {result}");
                Story::new(sentence).through(&[Alu, Stack], result)
            }
            Opcode::Add => self.calculation(&format!("{a} + {b}")),
            Opcode::Sub => self.calculation(&format!("{a} − {b}")),
            Opcode::Mul => self.calculation(&format!("{a} × {b}")),
            Opcode::Div => self.calculation(&format!("{a} ÷ {b}")),
            Opcode::Eq => self.calculation(&format!("({a} = {b})")),
            Opcode::Lt => self.calculation(&format!("({a} < {b})")),
            Opcode::Or => self.calculation(&format!("{a} or {b}")),
            Opcode::Readc | Opcode::Readi => {
                let sentence = format!("{}: {result}", opcode.meaning());
                Story::new(sentence).through(&[Devices, Stack], result)
            }
            Opcode::Printi => {
                Story::new(format!("Pop {b}, and print it")).through(&[Stack, Devices], b)
            }
            Opcode::Printc => self.print_character(),
        }
    }

    fn set_limit(&self) -> Story {
        let allowed = self.instruction.values[0];
        if allowed > 0 {
            Story::new(format!("Allow {allowed} more instructions")).at(Control, allowed)
        } else {
            Story::new("Lift the instruction limit").at(Control, "none")
        }
    }

    fn push_address(&self) -> Story {
        let level = self.instruction.values[0];
        let offset = self.instruction.values[1];
        let base = known(self.state.control.display.get(level as usize).copied());
        let sign = if offset < 0 { "−" } else { "+" };
        let distance = offset.unsigned_abs();
        let result = known(self.pushed());
        let sum = format!("d{level} {sign} {distance} = {base} {sign} {distance} = {result}");
        Story::new(format!("Push the address {sum}"))
            .at(Registers, base)
            .through(&[Alu, Stack], result)
    }

    fn branch_if_false(&self) -> Story {
        let condition = known(self.on_stack(1));
        let address = known(self.on_stack(0));
        let popped = format!("Pop {address} and {condition}");
        let target = self.target();
        if self.on_stack(1) == Some(FALSE) {
            let sentence = format!("{popped}: that is false, so jump to {target}");
            Story::new(sentence).through(&[Stack, ProgramCounter], address)
        } else {
            let sentence = format!("{popped}: that is not false, so do not jump to {target}");
            Story::new(sentence).through(&[Stack, Control], condition)
        }
    }

    fn calculation(&self, formula: &str) -> Story {
        let a = known(self.on_stack(1));
        let b = known(self.on_stack(0));
        let result = known(self.pushed());
        let sentence = format!("Pop {b} and {a}, then push {formula} = {result}");
        Story::new(sentence).through(&[Alu, Stack], result)
    }

    fn print_character(&self) -> Story {
        let code = known(self.on_stack(0));
        let byte = match self.on_stack(0) {
            Some(word) => (word as u8) & CHARACTER_MASK,
            None => b'?',
        };
        let character = format!("'{}'", byte.escape_ascii());
        Story::new(format!("Pop {code}, and print the character {character}"))
            .at(Stack, code)
            .at(Devices, character)
    }

    /// The word that has `depth` others above it.
    fn on_stack(&self, depth: usize) -> Option<Word> {
        let in_use = self.state.bottom..self.state.registers.msp;
        let stack = self.state.memory.get(in_use)?;
        stack.iter().nth_back(depth).copied()
    }

    /// The last word that the trial run wrote to memory.
    fn pushed(&self) -> Option<Word> {
        let mut writes = self.outcome?.writes.iter();
        let last = writes.rfind(|change| matches!(change.place, Place::Memory { .. }))?;
        Some(last.new as Word)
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

fn known(word: Option<Word>) -> String {
    match word {
        Some(word) => shown(word),
        None => "?".to_owned(),
    }
}
