//! MACE, the 32-bit register machine of the compiler course at Politecnico di Milano, and its language LanCE.
//!
//! The machine, the language and the original ACSE toolchain are by Daniele Cattaneo, Andrea Di Biagio and
//! Giovanni Agosta.

mod adopt;
mod asm;
mod cpu;
mod disasm;
mod format;
mod isa;
mod lang;
#[cfg(test)]
mod tests;

use crate::machine::{Memory, Model, Part, Register, RegisterRole};

pub static MODEL: Model = Model {
    id: "mace",
    name: "MACE",
    about: "The 32-bit register machine of the compiler course at Politecnico di Milano",
    registers: &REGISTERS,
    data: Memory::dense(isa::MEMORY_WORDS, 32),
    code: None,
    cells_per_word: 1,
    arcade: None,
    parts: &[
        (Part::ProgramCounter, "PC"),
        (Part::InstructionRegister, "Instruction"),
        (Part::Control, "Control"),
        (Part::Registers, "Registers"),
        (Part::Alu, "ALU"),
        (Part::Flags, "PSW"),
        (Part::Memory, "Memory"),
        (Part::Devices, "Console"),
    ],
    languages: &[asm::ASSEMBLY, lang::LANGUAGE],
    binary: Some(format::OBJECT_FILE),
    boot: cpu::boot,
    decode: isa::describe,
    disassemble: disasm::disassemble,
    reference: isa::reference,
    adopt_source: Some(adopt::adopt_source),
};

const REGISTERS: [Register; 34] = {
    const NAMES: [&str; 32] = [
        "R0", "R1", "R2", "R3", "R4", "R5", "R6", "R7", "R8", "R9", "R10", "R11", "R12", "R13",
        "R14", "R15", "R16", "R17", "R18", "R19", "R20", "R21", "R22", "R23", "R24", "R25", "R26",
        "R27", "R28", "R29", "R30", "R31",
    ];
    const FLAGS: &[(&str, &str)] = &[
        ("C", "carry or borrow"),
        ("V", "overflow"),
        ("Z", "zero"),
        ("N", "negative"),
    ];
    let mut registers = [Register {
        name: NAMES[0],
        bits: 32,
        role: RegisterRole::Zero,
    }; 34];
    let mut index = 1;
    while index < NAMES.len() {
        registers[index] = Register {
            name: NAMES[index],
            bits: 32,
            role: RegisterRole::General,
        };
        index += 1;
    }
    registers[cpu::PC as usize] = Register {
        name: "PC",
        bits: 32,
        role: RegisterRole::ProgramCounter,
    };
    registers[cpu::PSW as usize] = Register {
        name: "PSW",
        bits: 32,
        role: RegisterRole::Flags(FLAGS),
    };
    registers
};
