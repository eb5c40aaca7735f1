//! Any bytes can be written as assembly that builds to them again.

use super::{assembled, program_of, random_instruction};
use crate::machine::{DebugInfo, Program};
use crate::machines::riscv::isa::{Instruction, TABLE};
use fastrand::Rng;

#[track_caller]
fn assert_builds_back(mut program: Program) {
    program.debug = DebugInfo::default();
    let text = program.disassemble();
    assert_eq!(assembled(&text).image, program.image, "{text}");
}

#[test]
fn decoding_undoes_encoding() {
    let mut random = Rng::with_seed(1);
    for row in TABLE {
        for _ in 0..100 {
            let instruction = random_instruction(row.operation, &mut random);
            assert_eq!(Instruction::decode(instruction.encode()), Some(instruction));
        }
    }
}

#[test]
fn random_code_builds_back() {
    for seed in 0..300 {
        let mut random = Rng::with_seed(seed);
        let mut words = Vec::new();
        for _ in 0..random.u8(1..40) {
            let row = TABLE[random.usize(..TABLE.len())];
            let mut instruction = random_instruction(row.operation, &mut random);
            // A small distance stays in the program, though it may land within a word.
            if random.bool() {
                instruction.immediate %= 32;
            }
            words.push(instruction.encode());
            if random.u8(..10) == 0 {
                words.push(random.u32(..));
            }
        }
        assert_builds_back(program_of(&words));
    }
}

#[test]
fn odd_sizes_and_a_late_entry_build_back() {
    let texts = [
        "nop; .byte 1; _start: j _start; .half 2; .data; .byte 3; .space 40; .word 4",
        "call away; .data; .byte 0; .byte 0; away: ret",
        "nop; .data; _start: nop",
    ];
    for text in texts {
        assert_builds_back(assembled(text));
    }
}
