//! MACE, the 32-bit register machine of the compiler course at Politecnico di Milano, and its
//! language LanCE.
//!
//! The machine, the language and the original ACSE toolchain are by Daniele Cattaneo, Andrea Di
//! Biagio and Giovanni Agosta.

mod adopt;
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

#[cfg(test)]
pub use lang::tests::acse;

use crate::lance::input::PROMPT;
use crate::machine::{DataUse, Input, Memory, Model, OtherFiles};

pub static MODEL: Model = Model {
    id: "mace",
    name: "MACE",
    about: "The 32-bit register machine of the compiler course at Politecnico di Milano",
    registers: &registers::REGISTERS,
    register_alias: |_| None,
    data: Memory::dense(isa::MEMORY_WORDS, 32),
    code: None,
    cells_per_word: 1,
    undefined: None,
    data_use: DataUse::Anywhere,
    input: Input::AfterPrompt(PROMPT),
    arcade: None,
    data_path: data_path::DATA_PATH,
    languages: &[asm::LANGUAGE, lang::LANGUAGE],
    binary: Some(format::FORMAT),
    other_files: OtherFiles::NONE,
    boot: cpu::boot,
    decode: disassemble::decode,
    disassemble: disassemble::disassemble,
    reference: isa::reference,
    course_compiler: Some(adopt::ACSE),
};
