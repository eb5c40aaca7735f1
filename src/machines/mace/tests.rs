//! Tests of the machine as a whole, and helpers for those of its parts.

use super::isa::Instruction;
use super::*;
use crate::machine::testing::build;
use crate::machine::{Bits, DebugInfo, Image, Program};

pub fn assembled(text: &str) -> Program {
    build(&MODEL, &asm::ASSEMBLY, text)
}

pub fn program_of(code: Vec<Bits>) -> Program {
    let image = Image { code, data: Vec::new() };
    Program { model: &MODEL, name: "test".to_owned(), image, debug: DebugInfo::default() }
}

#[test]
fn any_image_disassembles_to_itself() {
    for seed in 0..400 {
        let mut random = fastrand::Rng::with_seed(seed);
        let word = |_| match random.u8(..40) {
            0 => random.u32(..),
            1..5 => 0,
            5..25 => Instruction::decode(random.u32(..) & 0xFFF0_001C).encode(),
            _ => Instruction::decode(random.u32(..) & !3).encode(),
        };
        let program = program_of((0..=seed % 50).map(word).collect());
        let text = disasm::disassemble(&program);
        assert_eq!(assembled(&text).image, program.image, "{text}");
    }
}

#[test]
fn disassembly_names_targets_and_keeps_data_apart() {
    let text = "JSR R31 f HALT f: LOAD R1 x BNE f l: BEQ l RET R31 NOP RET R31 .data x: .word -7 .space 3";
    let listed = disasm::disassemble(&program_of(assembled(text).image.code));
    let expected = ".data data_8: .word -7 .space 3 .text JSR R31 sub_2 HALT sub_2: LOAD R1 data_8 BNE sub_2 \
        loc_4: BEQ loc_4 RET R31 0 NOP RET R31 0";
    assert_eq!(listed.split_whitespace().collect::<Vec<_>>().join(" "), expected);
}
