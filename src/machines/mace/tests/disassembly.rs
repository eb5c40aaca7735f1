//! A disassembly is clear, and builds back to the same words.

use super::{assembled, program_of, words_of};
use crate::machine::Bits;
use crate::machines::mace::isa::Instruction;
use fastrand::Rng;

/// Keeps an instruction's top bits, and leaves it a small address and no modifiers.
const NEAR_ADDRESS_MASK: Bits = 0xFFF0_001C;
const MODIFIER_BITS: Bits = 0b11;

/// Mostly a word that assembly can write, since any other ends the code.
fn random_word(random: &mut Rng) -> Bits {
    match random.u8(..40) {
        0 => random.u32(..),
        1..5 => 0,
        5..25 => without_unused_bits(random.u32(..) & NEAR_ADDRESS_MASK),
        _ => without_unused_bits(random.u32(..) & !MODIFIER_BITS),
    }
}

fn without_unused_bits(word: Bits) -> Bits {
    Instruction::decode(word).encode()
}

#[test]
fn any_image_disassembles_to_itself() {
    for seed in 0..400 {
        let mut random = Rng::with_seed(seed);
        let length = seed % 50 + 1;
        let mut words = Vec::new();
        for _ in 0..length {
            words.push(random_word(&mut random));
        }
        let program = program_of(words);
        let text = program.disassemble();
        assert_eq!(assembled(&text).image, program.image, "{text}");
    }
}

#[test]
fn disassembly_names_targets_and_keeps_data_apart() {
    let words = words_of(
        "   JSR R31 f
            HALT
         f: LOAD R1 x
            BNE f
         l: BEQ l
            RET R31
            NOP
            RET R31
            .data
         x: .word -7
            .space 3",
    );
    let expected = "            .data
data_8:     .word -7
            .space 3
            .text
            JSR R31 sub_2
            HALT
sub_2:      LOAD R1 data_8
            BNE sub_2
loc_4:      BEQ loc_4
            RET R31 0
            NOP
            RET R31 0
";
    assert_eq!(program_of(words).disassemble(), expected);
}
