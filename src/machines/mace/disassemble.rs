//! From an image back to assembly that builds to the same words.
//!
//! An image does not say which of its words are code. But the assembler puts all code before all
//! data, so there is only one boundary to find, and we find it by following the jumps from the
//! start. A wrong guess makes the text less clear, but never wrong: a word is shown as an
//! instruction only if that instruction builds to it, and `.word` builds to any word.

use super::isa::{Instruction, with_labels};
use crate::machine::{
    self, Address, Bits, DebugInfo, Flow, Image, Label, LabelKind, Labels, discover,
};
use std::collections::BTreeSet;

/// Fewer zeros than this are written as words.
const SHORTEST_SPACE: usize = 2;
const LABEL_COLUMNS: usize = 11;

/// The instruction at the start of `cells`, which is at address `here`.
pub fn decode(cells: &[Bits], here: Address, labels: &Labels) -> Option<machine::Instruction> {
    let word = *cells.first()?;
    let instruction = Instruction::decode(word);
    Some(machine::Instruction {
        length: 1,
        text: with_labels(instruction, here, labels),
        flow: instruction.flow(here),
    })
}

pub fn disassemble(image: &Image, debug: &DebugInfo) -> String {
    let words = image.code();
    let discovery = discover(decode, image);
    let reachable = discovery.instructions.into_keys().collect();
    let code_length = code_length(words, &reachable);
    let disassembler = Disassembler {
        words,
        code_length,
        reachable,
        labels: labels(words, code_length, &debug.labels),
    };
    disassembler.data_section() + &disassembler.text_section()
}

struct Disassembler<'a> {
    words: &'a [Bits],
    /// The words before this address are code, and the rest are data.
    code_length: usize,
    /// The addresses that execution can come to.
    reachable: BTreeSet<Address>,
    labels: Labels,
}

impl Disassembler<'_> {
    fn data_section(&self) -> String {
        if self.code_length == self.words.len() {
            return String::new();
        }
        let mut text = line("", ".data");
        let mut address = self.code_length;
        while address < self.words.len() {
            let zeros = self.zeros_from(address);
            if zeros >= SHORTEST_SPACE {
                text += &self.labelled_line(address, &format!(".space {zeros}"));
                address += zeros;
            } else {
                text += &self.labelled_line(address, &self.word_at(address));
                address += 1;
            }
        }
        text
    }

    fn text_section(&self) -> String {
        let mut text = line("", ".text");
        for address in 0..self.code_length {
            text += &self.labelled_line(address, &self.instruction_at(address));
        }
        text
    }

    /// How many zeros one `.space` at `start` can stand for. A label needs a line of its own.
    fn zeros_from(&self, start: usize) -> usize {
        let mut zeros = 0;
        for address in start..self.words.len() {
            let starts_new_line = address != start && self.label_at(address).is_some();
            if self.words[address] != 0 || starts_new_line {
                break;
            }
            zeros += 1;
        }
        zeros
    }

    /// A `.word`. If the program runs it, a comment says what it does.
    fn word_at(&self, address: usize) -> String {
        let word = self.words[address];
        if !self.reachable.contains(&(address as Address)) {
            return format!(".word {}", word.cast_signed());
        }
        // The instruction may have a comment of its own, and comments do not nest.
        let instruction = self.instruction_at(address);
        let meaning = instruction.replace("/* ", "with ").replace(" */", "");
        format!(".word {word:#010x} /* {meaning} */")
    }

    fn instruction_at(&self, address: usize) -> String {
        let instruction = Instruction::decode(self.words[address]);
        with_labels(instruction, address as Address, &self.labels)
    }

    fn label_at(&self, address: usize) -> Option<&str> {
        self.labels.name_at(address as Address)
    }

    fn labelled_line(&self, address: usize, statement: &str) -> String {
        match self.label_at(address) {
            Some(name) => line(&format!("{name}:"), statement),
            None => line("", statement),
        }
    }
}

fn line(label: &str, statement: &str) -> String {
    format!("{label:<LABEL_COLUMNS$} {statement}\n")
}

/// How many words to show as instructions.
fn code_length(words: &[Bits], reachable: &BTreeSet<Address>) -> usize {
    // Data comes after all code, so a word that no instruction builds to makes data of everything
    // from there on.
    let expressible_end = words
        .iter()
        .position(|&word| !Instruction::is_expressible(word))
        .unwrap_or(words.len());
    let reached_end = match reachable.last() {
        Some(&last) => expressible_end.min(last as usize + 1),
        None => 0,
    };

    // Whatever the reached code names beyond its own end is data.
    let mut data_start = expressible_end;
    for address in referenced_addresses(&words[..reached_end]) {
        if address as usize >= reached_end {
            data_start = data_start.min(address as usize);
        }
    }

    // Code that nothing reaches, such as an unused routine, ends in a halt or a return before any
    // data.
    for address in (reached_end..data_start).rev() {
        let flow = Instruction::decode(words[address]).flow(address as Address);
        if matches!(flow, Flow::Halt | Flow::Indirect) {
            return address + 1;
        }
    }
    reached_end
}

/// Every address that `code` jumps to, calls or uses.
fn referenced_addresses(code: &[Bits]) -> BTreeSet<Address> {
    let mut addresses = BTreeSet::new();
    for (here, &word) in code.iter().enumerate() {
        if let Some(address) = Instruction::decode(word).referenced_address(here as Address) {
            addresses.insert(address);
        }
    }
    addresses
}

fn called_addresses(code: &[Bits]) -> BTreeSet<Address> {
    let mut addresses = BTreeSet::new();
    for (here, &word) in code.iter().enumerate() {
        if let Flow::Call(address) = Instruction::decode(word).flow(here as Address) {
            addresses.insert(address);
        }
    }
    addresses
}

/// The program's own labels, and a new one for each other address in the image that the code names.
fn labels(words: &[Bits], code_length: usize, own_labels: &Labels) -> Labels {
    let image_end = words.len() as Address;
    let known: Labels = own_labels
        .iter()
        .filter(|label| label.address < image_end)
        .cloned()
        .collect();
    let taken_names: BTreeSet<&str> = known.iter().map(|label| label.name.as_str()).collect();
    let code = &words[..code_length];
    let routines = called_addresses(code);

    let mut labels: Vec<Label> = known.iter().cloned().collect();
    for address in referenced_addresses(code) {
        if address >= image_end || known.name_at(address).is_some() {
            continue;
        }
        let mut label = if address as usize >= code_length {
            numbered_label("data", address, LabelKind::Data)
        } else if routines.contains(&address) {
            numbered_label("sub", address, LabelKind::Code)
        } else {
            numbered_label("loc", address, LabelKind::Code)
        };
        while taken_names.contains(label.name.as_str()) {
            label.name.push('_');
        }
        labels.push(label);
    }
    Labels::from_iter(labels)
}

fn numbered_label(prefix: &str, address: Address, kind: LabelKind) -> Label {
    Label {
        name: format!("{prefix}_{address}"),
        address,
        kind,
    }
}
