//! The next instruction in plain words, with the values that it will meet.
//!
//! Results are taken from a trial run of the instruction, and whatever is not known is shown as
//! `?`. As in the instruction set, `y` is on top of the stack and `x` is under it.

use super::state::State;
use crate::machine::Part::{Alu, Control, Devices, Memory, ProgramCounter, ProgramMemory, Stack};
use crate::machine::{Address, BitField, Bits, Cycle, Effects, Explanation, Labels, Place, Story};
use crate::machines::nobeard::disassemble::text_of;
use crate::machines::nobeard::isa::{Instruction, Opcode, Operand, WORD, transfer};

/// How many bytes of a string are shown in the sentence.
const STRING_IN_SENTENCE: i32 = 40;
/// How many fit in a box of the diagram, with the quotes and the `…`.
const STRING_IN_BOX: i32 = 13;

pub fn explain(state: &State, outcome: Option<&Effects>, labels: &Labels) -> Explanation {
    let pc = state.registers.pc;
    let Some(instruction) = state.code.instruction_at(pc) else {
        return Explanation {
            sentence: format!("No instruction: {}", state.code.why_no_instruction(pc)),
            ..Explanation::default()
        };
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
    cycle.into_explanation(fields(instruction, labels))
}

fn fields(instruction: Instruction, labels: &Labels) -> Vec<BitField> {
    let opcode = instruction.opcode;
    let mut fields = vec![BitField {
        name: "opcode",
        width: 8,
        value: opcode as Bits,
        meaning: opcode.mnemonic().to_owned(),
    }];
    for (operand, value) in instruction.operands() {
        fields.push(BitField {
            name: operand.name(),
            width: 8 * operand.length() as u8,
            value: Bits::from(value),
            meaning: meaning_of(operand, value, labels),
        });
    }
    fields
}

fn meaning_of(operand: Operand, value: u16, labels: &Labels) -> String {
    if operand.choices().is_some() {
        return choice(operand, value).unwrap_or("unknown").to_owned();
    }
    match operand {
        Operand::Displacement if value == 0 => "this frame".to_owned(),
        Operand::Displacement => format!("{value} out"),
        Operand::Target => match labels.name_at(Address::from(value)) {
            Some(label) => format!(".{label}"),
            None => value.to_string(),
        },
        _ => value.to_string(),
    }
}

fn choice(operand: Operand, value: u16) -> Option<&'static str> {
    operand.choices()?.get(usize::from(value)).copied()
}

struct Explainer<'a> {
    state: &'a State,
    instruction: Instruction,
    /// What the trial run did.
    outcome: Option<&'a Effects>,
    labels: &'a Labels,
}

impl Explainer<'_> {
    fn fetch(&self) -> Story {
        let pc = self.state.registers.pc;
        let mut bytes = Vec::new();
        self.instruction.write(&mut bytes);
        let in_hex: Vec<String> = bytes.iter().map(|byte| format!("{byte:02X}")).collect();
        let hex = in_hex.join(" ");
        Story::new(format!("Read {hex} from program memory at pc = {pc}"))
            .at(ProgramCounter, pc)
            .through(&[ProgramMemory, Control], hex)
    }

    fn decode(&self) -> Story {
        let opcode = self.instruction.opcode;
        let code = opcode as u8;
        let text = text_of(self.instruction, &Labels::default());
        let sentence = if opcode == Opcode::Halt {
            format!("Opcode {code:#04x} is {text}")
        } else {
            let next = self.state.registers.pc + opcode.length();
            format!("Opcode {code:#04x} makes this {text}; the next instruction is at {next}")
        };
        Story::new(sentence).at(Control, text)
    }

    fn execute(&self) -> Story {
        let opcode = self.instruction.opcode;
        let value = self.instruction.values[0];
        let y = known(self.on_stack(0));
        match opcode {
            Opcode::Nop | Opcode::Halt | Opcode::Break => {
                Story::new(opcode.meaning()).at(Control, opcode.mnemonic())
            }
            Opcode::Lit => Story::new(format!("Push {value}")).through(&[Control, Stack], value),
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
            Opcode::Jmp => {
                let sentence = format!("Jump to {}", self.target());
                Story::new(sentence).through(&[Control, ProgramCounter], value)
            }
            Opcode::In => self.input(value as u8),
            Opcode::Out => self.output(value as u8),
            Opcode::Inc => self.reserve(),
        }
    }

    fn push_address(&self) -> Story {
        let place = self.place_name();
        let frame = known(self.frame());
        let offset = self.instruction.values[1];
        let address = known(self.place_address());
        let sentence = format!("Push the address {place} = {frame} + {offset} = {address}");
        Story::new(sentence).through(&[Alu, Stack], self.result())
    }

    /// `unit` is "word" or "byte".
    fn load(&self, unit: &str) -> Story {
        let place = self.place_name();
        let address = known(self.place_address());
        let result = self.result();
        let sentence = format!("Push the {unit} [{place}] = [{address}] = {result}");
        Story::new(sentence).through(&[Memory, Stack], result)
    }

    fn load_indirect(&self, unit: &str) -> Story {
        let place = self.place_name();
        let pointer = known(self.place_address().and_then(|address| self.word(address)));
        let result = self.result();
        let sentence = format!("Push the {unit} that [{place}] points to: [{pointer}] = {result}");
        Story::new(sentence).through(&[Memory, Stack], result)
    }

    fn store(&self, unit: &str) -> Story {
        let address = known(self.on_stack(1));
        let value = known(self.on_stack(0));
        let stored = self.result();
        let sentence =
            format!("Pop {value} and the address {address}: the {unit} [{address}] ← {stored}");
        Story::new(sentence).at(Stack, value).at(Memory, stored)
    }

    fn copy_bytes(&self) -> Story {
        let destination = known(self.on_stack(2));
        let source = known(self.on_stack(1));
        let length = known(self.on_stack(0));
        let sentence =
            format!("Copy {length} bytes from address {source} to address {destination}");
        Story::new(sentence)
            .at(Stack, &length)
            .at(Memory, format!("{length} bytes"))
    }

    fn arithmetic(&self, symbol: &str) -> Story {
        let x = known(self.on_stack(1));
        let y = known(self.on_stack(0));
        self.calculation(&format!("{y} and {x}"), &format!("{x} {symbol} {y}"))
    }

    fn compare(&self) -> Story {
        let x = known(self.on_stack(1));
        let y = known(self.on_stack(0));
        let symbol = choice(Operand::Relation, self.instruction.values[0]).unwrap_or("?");
        self.calculation(&format!("{y} and {x}"), &format!("({x} {symbol} {y})"))
    }

    fn calculation(&self, popped: &str, formula: &str) -> Story {
        let result = self.result();
        let sentence = format!("Pop {popped}, then push {formula} = {result}");
        Story::new(sentence).through(&[Alu, Stack], result)
    }

    fn jump_if(&self, wanted: i32) -> Story {
        let popped = known(self.on_stack(0));
        let target = self.target();
        if self.on_stack(0) != Some(wanted) {
            let sentence = format!("Pop {popped}: it is not {wanted}, so do not jump to {target}");
            return Story::new(sentence)
                .at(Stack, popped)
                .at(Control, "no jump");
        }
        let truth = if wanted == 1 { "true" } else { "false" };
        Story::new(format!("Pop {popped}: it is {truth}, so jump to {target}"))
            .at(Stack, popped)
            .at(ProgramCounter, self.instruction.values[0])
    }

    fn input(&self, kind: u8) -> Story {
        let x = known(self.on_stack(1));
        let y = known(self.on_stack(0));
        let sentence = match kind {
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
        };
        let first_stored = known(self.stored().first().copied());
        Story::new(sentence).through(&[Devices, Memory], first_stored)
    }

    fn output(&self, kind: u8) -> Story {
        let width = known(self.on_stack(0));
        match kind {
            transfer::INTEGER => {
                let value = known(self.on_stack(1));
                let sentence = format!("Print the integer {value} in a width of {width}");
                Story::new(sentence).through(&[Stack, Devices], value)
            }
            transfer::CHARACTER => {
                let character = match self.on_stack(1) {
                    Some(code) => format!("'{}'", (code as u8).escape_ascii()),
                    None => known(None),
                };
                let sentence = format!("Print the character {character} in a width of {width}");
                Story::new(sentence).through(&[Stack, Devices], character)
            }
            transfer::STRING => {
                let address = known(self.on_stack(2));
                let length = known(self.on_stack(1));
                let string = self.string(STRING_IN_SENTENCE);
                let sentence = format!(
                    "Print the {length} bytes from address {address}, {string}, \
                     in a width of {width}"
                );
                Story::new(sentence).through(&[Memory, Devices], self.string(STRING_IN_BOX))
            }
            transfer::NEW_LINE => Story::new("Start a new line").at(Devices, "new line"),
            _ => Story::new(format!("There is no output of type {kind}")),
        }
    }

    fn reserve(&self) -> Story {
        let bytes = self.instruction.values[0];
        let top = self.state.registers.top;
        let raised = top.wrapping_add(u32::from(bytes));
        let sentence =
            format!("Reserve {bytes} bytes for variables: top ← {top} + {bytes} = {raised}");
        Story::new(sentence)
            .at(Control, bytes)
            .at(Stack, format!("top {raised}"))
    }

    /// Where a jump goes, with its label if it has one.
    fn target(&self) -> String {
        let address = Address::from(self.instruction.values[0]);
        match self.labels.name_at(address) {
            Some(label) => format!(".{label} ({address})"),
            None => address.to_string(),
        }
    }

    /// The frame that the displacement leads to, along the static links.
    fn frame(&self) -> Option<i32> {
        let displacement = self.instruction.values[0];
        let mut frame = self.state.registers.fp as i32;
        for _ in 0..displacement {
            frame = self.word(frame)?;
        }
        Some(frame)
    }

    /// The address that the displacement and the offset name.
    fn place_address(&self) -> Option<i32> {
        let offset = i32::from(self.instruction.values[1]);
        Some(self.frame()?.wrapping_add(offset))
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

    /// The start of the string that `out 2` would print, in quotes.
    fn string(&self, most_bytes: i32) -> String {
        let address = self.on_stack(2).unwrap_or(0);
        let length = self.on_stack(1).unwrap_or(0);
        let mut bytes = Vec::new();
        for offset in 0..length.min(most_bytes) {
            let Some(byte) = self.byte(address.wrapping_add(offset)) else {
                break;
            };
            bytes.push(byte);
        }
        let text = String::from_utf8_lossy(&bytes).replace(char::is_control, "?");
        let ellipsis = if length > most_bytes { "…" } else { "" };
        format!("\"{text}{ellipsis}\"")
    }

    /// The values that the trial run wrote to memory, the stack included.
    fn stored(&self) -> Vec<i32> {
        let Some(effects) = self.outcome else {
            return Vec::new();
        };
        let mut values = Vec::new();
        for change in &effects.writes {
            if let Place::Memory { .. } = change.place {
                values.push(change.new as i32);
            }
        }
        values
    }

    fn result(&self) -> String {
        known(self.stored().last().copied())
    }

    /// The word that has `depth` others above it.
    fn on_stack(&self, depth: u32) -> Option<i32> {
        let address = self.state.registers.top.wrapping_sub(depth * WORD);
        self.word(address as i32)
    }

    fn word(&self, address: i32) -> Option<i32> {
        let start = usize::try_from(address).ok()?;
        let bytes = self.state.data.get(start..)?.first_chunk()?;
        Some(i32::from_le_bytes(*bytes))
    }

    fn byte(&self, address: i32) -> Option<u8> {
        let index = usize::try_from(address).ok()?;
        self.state.data.get(index).copied()
    }
}

fn known(value: Option<i32>) -> String {
    match value {
        Some(value) => value.to_string(),
        None => "?".to_owned(),
    }
}
