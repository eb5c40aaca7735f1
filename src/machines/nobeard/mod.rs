//! The NoBeard machine, by P. Bauer of HTL Leonding: a stack machine with separate program and data memories.

mod asm;
mod cpu;
mod disasm;
mod explain;
mod format;
mod isa;
mod lang;
#[cfg(test)]
mod tests;

use crate::machine::{BinaryFormat, Memory, Model, Part};

const BYTES: Memory = Memory::dense(isa::MEMORY_SIZE, 8);

pub static MODEL: Model = Model {
    id: "nobeard",
    name: "NoBeard",
    about: "A 32-bit stack machine by P. Bauer, used at HTL Leonding",
    registers: cpu::REGISTERS,
    data: BYTES,
    code: Some(BYTES),
    cells_per_word: 4,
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
    binary: Some(BinaryFormat {
        extensions: &["no"],
        magic: Some(format::MAGIC),
        read: |bytes| format::read(bytes).map_err(crate::machine::FormatError::new),
        write: format::write,
    }),
    boot: |image, _| Box::new(cpu::Cpu::new(image)),
    decode: disasm::decode,
    disassemble: disasm::disassemble,
    reference: isa::reference,
    adopt_source: None,
};
