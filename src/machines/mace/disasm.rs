//! From an image back to assembly that builds to the same words.

use super::MODEL;
use super::isa::{Instruction, Unary, with_labels};
use crate::machine::{Address, Bits, Flow, Label, LabelKind, Labels, discover};
use std::collections::BTreeSet;

/// Fewer zeros than this are written as words.
const SHORTEST_SPACE: usize = 2;

pub fn disassemble(image: &crate::machine::Image, debug: &crate::machine::DebugInfo) -> String {
    let words = image.code();
    let reachable: BTreeSet<Address> = discover(MODEL.decode, image)
        .instructions
        .into_keys()
        .collect();
    let code_length = code_length(words, &reachable);
    let labels = labels(image, debug, code_length);
    let line = |address: usize, text: String| {
        let label = labels
            .name_at(address as Address)
            .map(|name| format!("{name}:"))
            .unwrap_or_default();
        format!("{label:<11} {text}\n")
    };
    let instruction_at = |address: usize| {
        with_labels(
            Instruction::decode(words[address]),
            address as Address,
            &labels,
        )
    };

    let mut text = String::new();
    let mut address = code_length;
    if address < words.len() {
        text += "            .data\n";
    }
    while address < words.len() {
        let is_run = |at: usize| reachable.contains(&(at as Address));
        let joins = |&at: &usize| {
            words[at] == 0 && (at == address || labels.name_at(at as Address).is_none())
        };
        let (statement, length) = match (address..words.len()).take_while(joins).count() {
            zeros @ SHORTEST_SPACE.. => (format!(".space {zeros}"), zeros),
            _ if is_run(address) => {
                let meaning = instruction_at(address)
                    .replace("/* ", "with ")
                    .replace(" */", "");
                (format!(".word {:#010x} /* {meaning} */", words[address]), 1)
            }
            _ => (format!(".word {}", words[address].cast_signed()), 1),
        };
        text += &line(address, statement);
        address += length;
    }
    text += "            .text\n";
    text.extend((0..code_length).map(|address| line(address, instruction_at(address))));
    text
}

/// How many words to show as instructions. Data comes after all code, so a word that no instruction
/// builds to makes data of everything from there on.
fn code_length(words: &[Bits], reachable: &BTreeSet<Address>) -> usize {
    let expressible = words
        .iter()
        .take_while(|&&word| Instruction::is_expressible(word))
        .count();
    let flow = |address: usize| Instruction::decode(words[address]).flow(address as Address);
    let reached = reachable
        .last()
        .map_or(0, |&last| last as usize + 1)
        .min(expressible);
    // Code that nothing reaches, such as an unused routine, ends in a halt or a return before any data.
    let data = references(&words[..reached])
        .map(|address| address as usize)
        .filter(|&address| address >= reached);
    let unreached = reached..data.min().unwrap_or(expressible).min(expressible);
    unreached
        .rev()
        .find(|&address| matches!(flow(address), Flow::Halt | Flow::Indirect))
        .map_or(reached, |at| at + 1)
}

fn references(code: &[Bits]) -> impl Iterator<Item = Address> {
    (0..)
        .zip(code)
        .filter_map(|(here, &word)| Instruction::decode(word).referenced_address(here))
}

/// The program's own labels, and a new one for each other address in the image that the code names.
fn labels(
    image: &crate::machine::Image,
    debug: &crate::machine::DebugInfo,
    code_length: usize,
) -> Labels {
    let words = image.code();
    let is_inside = |address: Address| (address as usize) < words.len();
    let known: Labels = debug
        .labels
        .iter()
        .filter(|label| is_inside(label.address))
        .cloned()
        .collect();
    let taken: BTreeSet<&str> = known.iter().map(|label| label.name.as_str()).collect();
    let called = |&word: &Bits| match Instruction::decode(word) {
        Instruction::Unary {
            operation: Unary::Call,
            address,
            ..
        } => Some(address.cast_unsigned()),
        _ => None,
    };
    let routines: BTreeSet<Address> = words[..code_length].iter().filter_map(called).collect();
    let wanted: BTreeSet<Address> = references(&words[..code_length])
        .filter(|&address| is_inside(address))
        .collect();
    let invented = wanted
        .into_iter()
        .filter(|&address| known.name_at(address).is_none())
        .map(|address| {
            let (prefix, kind) = match (address as usize) < code_length {
                true if routines.contains(&address) => ("sub", LabelKind::Code),
                true => ("loc", LabelKind::Code),
                false => ("data", LabelKind::Data),
            };
            let mut name = format!("{prefix}_{address}");
            while taken.contains(name.as_str()) {
                name.push('_');
            }
            Label {
                name,
                address,
                kind,
            }
        });
    known.iter().cloned().chain(invented).collect()
}
