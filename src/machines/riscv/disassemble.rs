//! From bytes back to assembly that builds to the same bytes.
//!
//! A branch can only be written with a label, and a label can only stand between two statements. So
//! the text is first swept for the targets of its branches, and is then cut at each of them. What
//! lies between two cuts is written as instructions where it decodes, and else as data.

use super::isa::{INSTRUCTION_BYTES, Instruction};
use super::memory_map::{ENTRY_LABEL, Sections};
use crate::machine::{
    self, Address, Bits, DebugInfo, Image, Label, LabelKind, Labels, Segment, Space, discover,
};
use std::collections::BTreeSet;

const WORD: usize = INSTRUCTION_BYTES as usize;
/// A shorter run of zeros is written as words.
const SHORTEST_SPACE: usize = 8;
const OTHER_LAYOUT: &str = "\
# This program's segments are not where the assembler puts its own, so this text builds to other
# addresses than these.
";

pub fn decode(cells: &[Bits], address: Address, labels: &Labels) -> Option<machine::Instruction> {
    let instruction = Instruction::decode_cells(cells)?;
    Some(machine::Instruction {
        length: WORD as u8,
        text: instruction.text(address, labels),
        flow: instruction.flow(address),
    })
}

pub fn disassemble(image: &Image, debug: &DebugInfo) -> String {
    // Data in the text may leave the instructions after it out of step with the words before.
    let reached = discover(decode, image).instructions;
    let mut cuts: BTreeSet<Address> = reached.into_keys().collect();
    let labels = labels_for(image, &debug.labels, &cuts);
    cuts.extend(labels.iter().map(|label| label.address));

    let mut writer = Writer {
        labels: &labels,
        text: String::new(),
    };
    if Sections::of(image).is_none() {
        writer.text += OTHER_LAYOUT;
    }
    for segment in &image.segments {
        writer.segment(segment, &cuts);
        let end = segment.addresses().end;
        if !image.segments.iter().any(|next| next.start == end) {
            writer.labels_at(end);
        }
    }
    writer.text
}

/// The known labels that can be written, `_start`, and a new one for each target that has none.
fn labels_for(image: &Image, known: &Labels, cuts: &BTreeSet<Address>) -> Labels {
    let mut kept = vec![Label {
        name: ENTRY_LABEL.to_owned(),
        address: image.entry,
        kind: LabelKind::Code,
    }];
    for label in known.iter() {
        if label.kind != LabelKind::Constant && label.name != ENTRY_LABEL && is_word(&label.name) {
            kept.push(label.clone());
        }
    }

    let mut targets = Vec::new();
    for segment in image.segments_in(Space::Code) {
        for (start, cells) in pieces(segment, cuts) {
            for (index, word) in cells.chunks(WORD).enumerate() {
                let address = start + (index * WORD) as Address;
                let instruction = Instruction::decode_cells(word);
                targets.extend(instruction.and_then(|found| found.target(address)));
            }
        }
    }
    let can_stand = |address| {
        let mut ranges = image.segments.iter().map(Segment::addresses);
        ranges.any(|range| (range.start..=range.end).contains(&address))
    };
    Labels::from_iter(kept).with_targets(targets.into_iter(), can_stand)
}

/// Whether the assembler reads `name` as one word. Another tool's names need not be.
fn is_word(name: &str) -> bool {
    let letters = name.strip_prefix('.').unwrap_or(name);
    let is_letter = |character: char| character.is_ascii_alphanumeric() || character == '_';
    let starts_well = letters.starts_with(|first: char| !first.is_ascii_digit());
    starts_well && letters.chars().all(is_letter)
}

/// The segment's cells from each cut to the next, with the address of the first.
fn pieces<'a>(segment: &'a Segment, cuts: &BTreeSet<Address>) -> Vec<(Address, &'a [Bits])> {
    let addresses = segment.addresses();
    let mut pieces = Vec::new();
    let mut start = addresses.start;
    let mut rest = segment.cells.as_slice();
    for &cut in cuts.range(addresses.clone()).chain([&addresses.end]) {
        let (piece, after) = rest.split_at((cut - start) as usize);
        if !piece.is_empty() {
            pieces.push((start, piece));
        }
        start = cut;
        rest = after;
    }
    pieces
}

struct Writer<'a> {
    labels: &'a Labels,
    text: String,
}

impl Writer<'_> {
    fn segment(&mut self, segment: &Segment, cuts: &BTreeSet<Address>) {
        let directive = match segment.space {
            Space::Code => ".text",
            Space::Data => ".data",
        };
        self.row(directive, segment.start);
        for (mut address, mut cells) in pieces(segment, cuts) {
            self.labels_at(address);
            while !cells.is_empty() {
                let (statement, size) = self.statement(cells, address, segment.space);
                self.row(&statement, address);
                address += size as Address;
                cells = &cells[size..];
            }
        }
    }

    /// The statement for the start of `cells`, and how many of them it stands for.
    fn statement(&self, cells: &[Bits], address: Address, space: Space) -> (String, usize) {
        if space == Space::Code
            && let Some(instruction) = Instruction::decode_cells(cells)
            && self.can_write(instruction, address)
        {
            return (instruction.text(address, self.labels), WORD);
        }
        let zeros = cells.iter().take_while(|&&cell| cell == 0).count();
        if zeros >= SHORTEST_SPACE {
            let size = zeros - zeros % WORD;
            return (format!(".space {size}"), size);
        }
        match cells.first_chunk::<WORD>() {
            Some(bytes) => {
                let word = i32::from_le_bytes(bytes.map(|cell| cell as u8));
                (format!(".word {word}"), WORD)
            }
            None => (format!(".byte {}", cells[0]), 1),
        }
    }

    fn can_write(&self, instruction: Instruction, address: Address) -> bool {
        match instruction.target(address) {
            Some(target) => self.labels.name_at(target).is_some(),
            None => true,
        }
    }

    fn labels_at(&mut self, address: Address) {
        for label in self.labels.all_at(address) {
            self.text += &format!("{}:\n", label.name);
        }
    }

    fn row(&mut self, statement: &str, address: Address) {
        self.text += &format!("        {statement:<32} # {address:#X}\n");
    }
}
