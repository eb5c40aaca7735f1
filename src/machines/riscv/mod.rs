//! RISC-V (RV32IM), as the compiler course at Politecnico di Milano uses it, and LanCE 2.
//!
//! The instruction set is RISC-V International's. The system calls, the assembly and the object
//! file are those of ACSE 2, by Daniele Cattaneo, Andrea Di Biagio and Giovanni Agosta.

mod adopt;
mod asm;
mod cpu;
#[rustfmt::skip]
mod data_path;
mod disassemble;
mod format;
mod isa;
mod lang;
mod memory_map;
mod registers;
#[cfg(test)]
mod tests;

use crate::lance::input::PROMPT;
use crate::machine::{Address, DataUse, Input, Memory, Model, Occupancy, OtherFiles};

pub static MODEL: Model = Model {
    id: "riscv",
    name: "RISC-V",
    about: "RV32IM, the machine of the compiler course at Politecnico di Milano since 2024",
    registers: &registers::REGISTERS,
    register_alias: |name| Some(registers::register_named(name)?.0),
    data: Memory {
        last_address: Address::MAX,
        cell_bits: 8,
        occupancy: Occupancy::Sparse,
    },
    code: None,
    cells_per_word: 4,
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
    reference: asm::reference,
    course_compiler: Some(adopt::ACSE),
};
