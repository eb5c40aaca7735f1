//! Each instruction is explained with its live values, and down to its last bit.

use super::{assembled, program_of, random_instruction};
use crate::machine::testing::explanations;
use crate::machines::riscv::isa::TABLE;
use fastrand::Rng;

/// The most characters that a part of the diagram has room for.
const LONGEST_LIT_TEXT: usize = 16;

#[test]
fn instructions_are_explained_with_live_values() {
    let program = assembled(
        "   li t0, 5
            lw t1, number
            sub a0, t0, t1
            sb a0, -1(sp)
            blt a0, zero, print
            nop
         print:
            li a7, 1
            ecall
            .data
         number: .word 7",
    );
    let explanations = explanations(&program, "", 8);
    let sentences: Vec<&str> = explanations
        .iter()
        .map(|explanation| explanation.sentence.as_str())
        .collect();
    let expected = [
        "t0 ← zero + 5 = 0 + 5 = 5",
        "t1 ← pc + (0x0 << 12) = 0x1004",
        "t1 ← the word at number (0x1024) = 7",
        "a0 ← t0 - t1 = 5 - 7 = -2",
        "Store a0 = -2 in the byte at 0x7FFFFFFB",
        "a0 < zero is -2 < 0, which is true: branch to print (0x101C)",
        "a7 ← zero + 1 = 0 + 1 = 1",
        "System call 1: print a0 = -2",
    ];
    assert_eq!(sentences, expected);
}

#[test]
fn any_instruction_is_explained_whole() {
    let mut random = Rng::with_seed(1);
    for row in TABLE {
        for _ in 0..20 {
            let word = random_instruction(row.operation, &mut random).encode();
            let explanation = explanations(&program_of(&[word]), "", 1).remove(0);

            let mut joined: u64 = 0;
            let mut total_width = 0;
            for field in &explanation.fields {
                joined = (joined << field.width) | u64::from(field.value);
                total_width += field.width;
            }
            assert_eq!(joined, u64::from(word));
            assert_eq!(total_width, 32);

            for phase in &explanation.phases {
                for (_part, text) in &phase.lit {
                    assert!(text.chars().count() <= LONGEST_LIT_TEXT, "{text}");
                }
            }
        }
    }
}
