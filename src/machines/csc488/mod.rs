//! The 16-bit stack machine of the University of Toronto's course CSC488, with the IR assembly
//! language that Daniel Bloemendal and Mike Qin made for it.
//!
//! This is the smallest machine, and the one to copy for a new one. Read `isa` first, then
//! `cpu/state` and `cpu/execute`, then `asm`.

mod asm;
mod cpu;
#[rustfmt::skip]
mod data_path;
mod disassemble;
mod edition;
mod isa;
mod registers;
#[cfg(test)]
mod tests;

use crate::machine::{DataUse, Input, Memory, Model, OtherFiles, RefusedFile, Variant};
use edition::Edition;

pub static MODEL: Model = Model {
    other_files: OtherFiles {
        recognises: asm::dump::is_dump,
        variants: &[Variant {
            model: &MODEL_OF_2017,
            is_meant_by: asm::dump::is_of_2017,
        }],
        refused: &[RefusedFile {
            extension: "488",
            explanation: "it is in the source language of CSC488, which Cyclescope does not \
                compile; run your own compiler on it with `-D x`, and open the dump that it prints",
        }],
    },
    ..USUAL
};

static MODEL_OF_2017: Model = Model {
    id: "csc488-2017",
    name: "CSC488 of 2017",
    registers: registers::of(Edition::OF_2017),
    data: Memory::dense(Edition::OF_2017.memory_size, isa::WORD_BITS),
    boot: |image, _| cpu::boot(image, Edition::OF_2017),
    disassemble: |image, _| disassemble::as_dump(image, Edition::OF_2017),
    ..USUAL
};

const USUAL: Model = Model {
    id: "csc488",
    name: "CSC488",
    about: "The 16-bit stack machine of the University of Toronto's compiler course",
    registers: registers::of(Edition::USUAL),
    register_alias: |_| None,
    data: Memory::dense(Edition::USUAL.memory_size, isa::WORD_BITS),
    code: None,
    cells_per_word: 1,
    undefined: Some(isa::UNDEFINED as i64),
    data_use: DataUse::OnTheStack,
    input: Input::Silently,
    arcade: None,
    data_path: data_path::DATA_PATH,
    languages: &[asm::LANGUAGE],
    binary: None,
    other_files: OtherFiles::NONE,
    boot: |image, _| cpu::boot(image, Edition::USUAL),
    decode: disassemble::decode,
    disassemble: disassemble::disassemble,
    reference: asm::macros::reference,
    course_compiler: None,
};
