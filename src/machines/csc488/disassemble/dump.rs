//! Writes a program as the course's machine dumps one. Unlike IR, that can hold any word, and can
//! start anywhere.

use crate::machine::Image;
use crate::machines::csc488::asm::dump::NO_INSTRUCTION;
use crate::machines::csc488::edition::Edition;
use crate::machines::csc488::isa::{Instruction, shown, words};

pub fn as_dump(image: &Image, edition: Edition) -> String {
    let words = words(image.code());
    let mut text = String::new();
    let mut first = 0;
    while first < words.len() {
        let (contents, length) = match Instruction::read(&words[first..]) {
            Some(instruction) => (instruction.to_string(), instruction.opcode.length()),
            None => (format!("{NO_INSTRUCTION} {}", shown(words[first])), 1),
        };
        let last = first + length - 1;
        text += &format!("memory[ {first} .. {last} ] = {contents}\n");
        first = last + 1;
    }
    let pc = image.entry;
    let msp = words.len();
    let mlp = edition.last_address();
    text + &format!("Start Execution  pc = {pc}, msp = {msp}, mlp = {mlp}\n")
}
