//! The 16-bit stack machine of the University of Toronto's course CSC488, with the IR assembly
//! language that Daniel Bloemendal and Mike Qin made for it.
//!
//! This is the smallest machine, and the one to copy for a new one. Read `isa` first, then
//! `cpu/state` and `cpu/execute`, then `asm`.

mod asm;
mod cpu;
mod disassemble;
mod isa;
mod registers;
#[cfg(test)]
mod tests;

use crate::machine::{DataUse, Input, Memory, Model, Part};

pub static MODEL: Model = Model {
    id: "csc488",
    name: "CSC488",
    about: "The 16-bit stack machine of the University of Toronto's compiler course",
    registers: registers::REGISTERS,
    register_alias: |_| None,
    data: Memory::dense(isa::MEMORY_SIZE, isa::WORD_BITS),
    code: None,
    cells_per_word: 1,
    data_use: DataUse::OnTheStack,
    input: Input::Silently,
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
    boot: cpu::boot,
    decode: disassemble::decode,
    disassemble: disassemble::disassemble,
    reference: asm::macros::reference,
    adopt_source: None,
};
