//! The 16-bit stack machine of the University of Toronto's course CSC488, with the IR assembly language
//! that Daniel Bloemendal and Mike Qin made for it.

mod asm;
mod convention;
mod cpu;
mod disasm;
mod explain;
mod isa;
mod macros;
mod registers;
#[cfg(test)]
mod tests;

use crate::machine::{Memory, Model, Part};

pub static MODEL: Model = Model {
    id: "csc488",
    name: "CSC488",
    about: "The 16-bit stack machine of the University of Toronto's compiler course",
    registers: &registers::REGISTERS,
    data: Memory::dense(isa::MEMORY_SIZE, 16),
    code: None,
    cells_per_word: 1,
    arcade: None,
    parts: &[
        (Part::ProgramCounter, "pc"),
        (Part::Control, "Control"),
        (Part::Registers, "Display"),
        (Part::Alu, "Arithmetic"),
        (Part::Stack, "Stack"),
        (Part::Memory, "Memory"),
        (Part::Devices, "Console"),
    ],
    languages: &[asm::LANGUAGE],
    binary: None,
    boot: |image, _| Box::new(cpu::Cpu::new(image)),
    decode: disasm::decode,
    disassemble: disasm::disassemble,
    reference: macros::reference,
    adopt_source: None,
};
