//! LION, a 16-bit game computer with a screen, a keypad and a tone.

mod asm;
mod cpu;
#[rustfmt::skip]
mod data_path;
mod devices;
mod disassemble;
mod format;
mod isa;
mod lang;
mod registers;
#[cfg(test)]
mod tests;

use crate::machine::{DataUse, Input, Memory, Model, OtherFiles};

pub static MODEL: Model = Model {
    id: "lion",
    name: "LION",
    about: "A 16-bit game computer with a screen, a keypad and a tone, \
            from an A Level Computer Science project",
    registers: &registers::REGISTERS,
    register_alias: registers::numbered_register,
    data: Memory::dense(isa::MEMORY_WORDS, isa::WORD_BITS),
    code: None,
    cells_per_word: 1,
    undefined: None,
    data_use: DataUse::Anywhere,
    input: Input::Never,
    arcade: Some(devices::ARCADE),
    data_path: data_path::DATA_PATH,
    languages: &[asm::LANGUAGE, lang::LANGUAGE],
    binary: Some(format::FORMAT),
    other_files: OtherFiles::NONE,
    boot: cpu::boot,
    decode: disassemble::decode,
    disassemble: disassemble::disassemble,
    reference: asm::reference,
    course_compiler: None,
};
