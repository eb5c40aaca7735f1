//! Each instruction is explained with its live values, and down to its last bit.

use super::{assembled, program_of};
use crate::machine::testing::{assert_picture, explanations};
use crate::machines::mace::data_path as path;
use fastrand::Rng;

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
    }
}

#[test]
fn the_data_path_follows_indirect_operands() {
    let program = assembled(
        "   .data
         n: .word 7
            .text
            ADDI R1 R0 #5
            MOVA R2 n
            SUB R3 R1 (R2)
            ADD (R2) R1 R3
            LOAD R4 n
            DIV R4 R1 R0",
    );
    let steps = explanations(&program, "", 6);
    let first = (path::FIRST, "5");
    let pointer = (path::POINTER, "at 6");
    assert_picture(
        &steps[2],
        &[first, (path::INDIRECT, "7"), (path::RESULT, "-2"), pointer],
        &["R2 = 6", "[6] = 7", "R3 ← -2", "← N=1 Z=0 V=0 C=1"],
    );
    assert_picture(
        &steps[3],
        &[
            first,
            (path::SECOND, "-2"),
            (path::ALU_TO_MEMORY, "3"),
            pointer,
        ],
        &["[6] ← 3"],
    );
    assert_picture(
        &steps[4],
        &[(path::ADDRESS, "at 6"), (path::LOADED, "3")],
        &["R4 ← 3"],
    );
    assert_picture(&steps[5], &[first, (path::SECOND, "0")], &["÷ 0"]);
}

#[test]
fn the_data_path_shows_calls_jumps_and_input() {
    let program = assembled("ADDI R5 R0 #100  JSR R5 f  BEQ f  READ R1  f: RET R5");
    let steps = explanations(&program, "", 5);
    let call = [
        (path::FIRST, "100"),
        (path::ALU_TO_MEMORY, "at 99"),
        (path::RETURN_ADDRESS, "2"),
        (path::RESULT, "99"),
        (path::TARGET, "4"),
    ];
    assert_picture(&steps[1], &call, &["[99] ← 2", "R5 ← 99", "← 4"]);
    let back = [
        (path::FIRST, "99"),
        (path::RESULT, "100"),
        (path::POINTER, "at 99"),
        (path::RETURN, "2"),
    ];
    assert_picture(&steps[2], &back, &["[99] = 2", "R5 ← 100", "← 2"]);
    assert_picture(&steps[3], &[], &["N=0 Z=0 V=0 C=0", "not taken", "← 3"]);
    assert_picture(&steps[4], &[], &["no number"]);
}
