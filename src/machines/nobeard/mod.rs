//! The NoBeard machine, by P. Bauer of HTL Leonding: a stack machine with separate program and data
//! memories.

mod asm;
mod cpu;
#[rustfmt::skip]
mod data_path;
mod disassemble;
mod format;
mod isa;
mod lang;
mod registers;
#[cfg(test)]
mod tests;

use crate::machine::{DataUse, Input, Memory, Model, OtherFiles};

pub static MODEL: Model = Model {
    id: "nobeard",
    name: "NoBeard",
    about: "A 32-bit stack machine by P. Bauer, used at HTL Leonding",
    registers: registers::REGISTERS,
    register_alias: |_| None,
    data: Memory::dense(isa::MEMORY_SIZE, 8),
    code: Some(Memory::dense(isa::MEMORY_SIZE, 8)),
    cells_per_word: isa::WORD as u8,
    undefined: None,
    data_use: DataUse::OnTheStack,
    input: Input::Silently,
    arcade: None,
    data_path: data_path::DATA_PATH,
    languages: &[asm::LANGUAGE, lang::LANGUAGE],
    binary: Some(format::FORMAT),
    other_files: OtherFiles::NONE,
    boot: cpu::boot,
    decode: disassemble::decode,
    disassemble: disassemble::disassemble,
    reference: isa::reference,
    course_compiler: None,
};
