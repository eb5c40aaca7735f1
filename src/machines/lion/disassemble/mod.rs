//! From words back to assembly.
//!
//! Nothing in a cartridge says which words are code and which are data. So [`discover`] follows
//! every jump from the entry, and what it reaches is code, as is whatever the debug info lists.
//! The rest is written as data. A wrong guess only makes the text harder to read: either way, it
//! assembles to the very same words.

mod data;
mod text;

pub use text::{hex_text, number_text, operand_text};

use super::isa::{self, INSTRUCTION_WORDS, Instruction, Opcode, Operand, Word};
use super::registers::ZERO;
use crate::machine::{self, Address, Bits, DebugInfo, Flow, Image, LabelKind, Labels, discover};
use data::data_statements;
use std::collections::{BTreeMap, HashSet};
use text::instruction_text;

const INSTRUCTION_SIZE: usize = INSTRUCTION_WORDS as usize;

/// Describes the instruction with which `cells` begin, which is at `address`.
pub fn decode(cells: &[Bits], address: Address, labels: &Labels) -> Option<machine::Instruction> {
    let instruction = first_instruction(cells)?;
    let address = address as Word;
    Some(machine::Instruction {
        length: INSTRUCTION_WORDS as u8,
        text: instruction_text(instruction, address, labels),
        flow: flow_of(instruction, address),
    })
}

fn first_instruction(cells: &[Bits]) -> Option<Instruction> {
    let &[low, high] = cells.first_chunk()?;
    Instruction::decode(isa::join_words(low as Word, high as Word))
}

fn flow_of(instruction: Instruction, address: Word) -> Flow {
    let immediate = instruction.value(Operand::Immediate);
    match instruction.opcode {
        Opcode::Beq | Opcode::Bne => Flow::Branch(isa::branch_target(address, immediate).into()),
        // A `jal` that throws its return address away is a mere jump.
        Opcode::Jal if instruction.destination() != Some(ZERO) => Flow::Call(immediate.into()),
        Opcode::Jal | Opcode::Jmp => Flow::Jump(immediate.into()),
        Opcode::Jr => Flow::Indirect,
        Opcode::Hlt => Flow::Halt,
        _ => Flow::Next,
    }
}

/// The whole of an image, as assembly.
pub fn disassemble(image: &Image, debug: &DebugInfo) -> String {
    let discovery = discover(decode, image);
    let disassembler = Disassembler {
        cells: image.code(),
        debug,
        reached: &discovery.instructions,
    };
    let labels = disassembler.choose_labels(&discovery.labels);
    disassembler.write(&labels)
}

struct Disassembler<'a> {
    cells: &'a [Bits],
    debug: &'a DebugInfo,
    /// The address and length of each instruction that can be reached from the entry.
    reached: &'a BTreeMap<Address, u8>,
}

impl Disassembler<'_> {
    /// The program's own labels, and the guessed ones where it has none. Only those are kept that
    /// the assembler would accept.
    fn choose_labels(&self, guessed: &Labels) -> Labels {
        let own = &self.debug.labels;
        let own_addresses = own.iter().filter(|label| label.kind != LabelKind::Constant);
        let useful_guesses = guessed
            .iter()
            .filter(|label| own.name_at(label.address).is_none());

        let mut chosen = Vec::new();
        let mut taken_names = HashSet::new();
        for label in own_addresses.chain(useful_guesses) {
            let is_usable = self.can_start_line(label.address as usize) && is_name(&label.name);
            if is_usable && !taken_names.contains(&label.name) {
                taken_names.insert(&label.name);
                chosen.push(label.clone());
            }
        }
        Labels::from_iter(chosen)
    }

    fn write(&self, labels: &Labels) -> String {
        let mut text = String::new();
        let mut address = 0;
        while address < self.cells.len() {
            for label in labels.all_at(address as Address) {
                text += &format!(".{}\n", label.name);
            }
            if let Some(instruction) = self.instruction_at(address) {
                let statement = instruction_text(instruction, address as Word, labels);
                text += &format!("    {statement}\n");
                address += INSTRUCTION_SIZE;
            } else {
                let end = self.end_of_data(address, labels);
                for statement in data_statements(&self.cells[address..end]) {
                    text += &format!("    {statement}\n");
                }
                address = end;
            }
        }
        text
    }

    /// The instruction to write for `address`, or `None` to write data. The assembler puts no
    /// instruction at an odd address, and sets no unused bit: those stay words.
    fn instruction_at(&self, address: usize) -> Option<Instruction> {
        if !address.is_multiple_of(INSTRUCTION_SIZE) || !self.is_code(address as Address) {
            return None;
        }
        let instruction = first_instruction(&self.cells[address..])?;
        instruction.is_canonical().then_some(instruction)
    }

    fn is_code(&self, address: Address) -> bool {
        if self.reached.contains_key(&address) {
            return true;
        }
        match &self.debug.assembly {
            Some(listing) => listing.range_at(address).is_some(),
            None => false,
        }
    }

    /// No line starts past the end, or in the middle of an instruction.
    fn can_start_line(&self, address: usize) -> bool {
        if address >= self.cells.len() {
            return false;
        }
        address.is_multiple_of(INSTRUCTION_SIZE) || self.instruction_at(address - 1).is_none()
    }

    /// The data at `start` goes on until the next instruction or label.
    fn end_of_data(&self, start: usize, labels: &Labels) -> usize {
        for address in start + 1..self.cells.len() {
            let has_label = labels.name_at(address as Address).is_some();
            if has_label || self.instruction_at(address).is_some() {
                return address;
            }
        }
        self.cells.len()
    }
}

fn is_name(name: &str) -> bool {
    !name.is_empty() && name.chars().all(is_name_character)
}

fn is_name_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}
