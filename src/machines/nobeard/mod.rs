//! The NoBeard machine, by P. Bauer of HTL Leonding: a stack machine with separate program and data
//! memories.

mod asm;
mod cpu;
mod disassemble;
mod format;
mod isa;
mod lang;
mod registers;
#[cfg(test)]
mod tests;

use crate::machine::{DataUse, Input, Memory, Model, OtherFiles, Part};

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
    parts: &[
        (Part::ProgramCounter, "pc"),
        (Part::ProgramMemory, "Program memory"),
        (Part::Control, "Control unit"),
        (Part::Alu, "Arithmetic"),
        (Part::Stack, "Stack"),
        (Part::Memory, "Data memory"),
        (Part::Devices, "Terminal"),
    ],
    languages: &[asm::LANGUAGE, lang::LANGUAGE],
    binary: Some(format::FORMAT),
    other_files: OtherFiles::NONE,
    boot: cpu::boot,
    decode: disassemble::decode,
    disassemble: disassemble::disassemble,
    reference: isa::reference,
    course_compiler: None,
};
