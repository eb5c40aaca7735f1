//! Each instruction is explained with its live values, and down to its last bit.

use super::{assembled, program_of};
use crate::machine::testing::explanations;
use fastrand::Rng;

/// The most characters that a part of the diagram has room for.
const LONGEST_LIT_TEXT: usize = 16;

#[test]
fn instructions_are_explained_with_live_values() {
    let program = assembled(
        "   .data
         n: .word 7
            .text
            ADDI R1 R0 #5
            MOVA R2 n
            ADD R3 R1 (R2)
            SUBI R0 R3 #-1
            BGT e
            NOP
         e: READ R4
            HALT",
    );
    let explanations = explanations(&program, "8", 9);
    let sentences: Vec<&str> = explanations
        .iter()
        .map(|explanation| explanation.sentence.as_str())
        .collect();
    let expected = [
        "R1 ← R0 + 5 = 0 + 5 = 5",
        "R2 ← the address of n = 8",
        "R3 ← R1 + [R2] = 5 + 7 = 12",
        "Only set the flags: R3 − (-1) = 12 − (-1) = 13",
        "Jump to e if greater (N = V and not Z): N=0 Z=0 V=0 C=1, so it is taken",
        "R4 ← a number from the input = 8",
        "Stop the machine",
    ];
    assert_eq!(sentences, expected);

    let add_phases = &explanations[2].phases;
    assert_eq!(add_phases.len(), 6);
    assert_eq!(add_phases[2].detail, "5 + 7 = 12");
    assert_eq!(add_phases[3].detail, "R3 ← 12 (it was 0)");
    assert_eq!(add_phases[4].detail, "PC ← 2 + 1 = 3");
    assert_eq!(add_phases[5].detail, "The flags become N=0 Z=0 V=0 C=0");
}

#[test]
fn any_word_is_explained_whole() {
    let mut random = Rng::with_seed(1);
    for _ in 0..3000 {
        let word = random.u32(..);
        let explanation = explanations(&program_of(vec![word]), "8", 1).remove(0);

        let mut joined: u64 = 0;
        let mut total_width = 0;
        for field in &explanation.fields {
            joined = (joined << field.width) | u64::from(field.value);
            total_width += field.width;
        }
        assert_eq!(joined, u64::from(word));
        assert_eq!(total_width, 32);

        assert_eq!(explanation.phases.len(), 6);
        for phase in &explanation.phases {
            for (_part, text) in &phase.lit {
                assert!(text.chars().count() <= LONGEST_LIT_TEXT, "{text}");
            }
        }
    }
}
