//! Tests of the machine and its assembler, and the helpers that they share.

mod adoption;
mod assembly;
mod disassembly;
mod examples;
mod explanations;
mod fast_path;
mod format;
mod instructions;

use super::isa::{Form, Instruction, Operation};
use super::memory_map::Sections;
use super::registers::Register;
use super::{MODEL, asm};
use crate::machine::testing::build;
use crate::machine::{Bits, Program};
use fastrand::Rng;

const HALT: &str = "li a7, 10; ecall";

pub fn assembled(text: &str) -> Program {
    build(&MODEL, &asm::LANGUAGE, text)
}

/// The words of the text section that `text` assembles to.
fn words_of(text: &str) -> Vec<Bits> {
    let image = assembled(text).image;
    let section = Sections::of(&image).unwrap().text;
    assert!(!section.is_empty());
    let mut words = Vec::new();
    for cells in section.as_chunks::<4>().0 {
        words.push(Bits::from_le_bytes(cells.map(|cell| cell as u8)));
    }
    words
}

/// A program whose text is these words.
fn program_of(words: &[Bits]) -> Program {
    let mut text = String::new();
    for word in words {
        text += &format!(".word {word}\n");
    }
    assembled(&text)
}

/// With any operands that its form allows.
fn random_instruction(operation: Operation, random: &mut Rng) -> Instruction {
    let form = operation.form();
    let mut instruction = Instruction::bare(operation);
    if form.has_rd() {
        instruction.rd = Register(random.u8(..32));
    }
    if form.has_rs1() {
        instruction.rs1 = Register(random.u8(..32));
    }
    if form.has_rs2() {
        instruction.rs2 = Register(random.u8(..32));
    }
    instruction.immediate = random.i32(form.immediates());
    if matches!(form, Form::Branch | Form::Jump) {
        // A distance is always even.
        instruction.immediate &= !1;
    }
    instruction
}
