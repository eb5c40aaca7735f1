//! Tests of the machine and its assembler, and the helpers that they share.

mod arithmetic;
mod assembly;
mod disassembly;
mod examples;
mod explanations;
mod fast_path;
mod format;
mod instructions;

use super::{MODEL, asm};
use crate::machine::testing::build;
use crate::machine::{Bits, DebugInfo, Image, Program};

pub fn assembled(text: &str) -> Program {
    build(&MODEL, &asm::LANGUAGE, text)
}

/// The words that `text` assembles to.
fn words_of(text: &str) -> Vec<Bits> {
    assembled(text).image.code().to_vec()
}

/// A program with no labels or lines, as if from an object file.
fn program_of(words: Vec<Bits>) -> Program {
    Program {
        model: &MODEL,
        name: "test".to_owned(),
        image: Image::of_code(words),
        debug: DebugInfo::default(),
    }
}
