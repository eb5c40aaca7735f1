//! The sentences that explain an instruction, and its picture.

use super::{after, assembled};
use crate::machine::testing::{assert_picture, explanations, stack_change};
use crate::machine::{Console, Effects, Program};
use crate::machines::csc488::data_path as path;

/// Explains the instruction that follows the first `steps`, with a trial run on a second machine.
fn sentence_after(program: &Program, steps: u64) -> String {
    let mut effects = Effects::default();
    let mut trial = after(program, steps);
    trial.step(&mut Console::default(), &mut effects).unwrap();

    let machine = after(program, steps);
    let explanation = machine.explain(Some(&effects), &program.debug.labels);
    explanation.sentence
}

#[test]
fn explanations_have_the_live_values() {
    let program = assembled("PUSHMT|SETD 2|ADDR 2 -1|PUSH 3|LT|BFALSE end|end: HALT");
    for (steps, sentence) in [
        (1, "Pop 13: d2 ← 13"),
        (2, "Push the address d2 − 1 = 13 − 1 = 12"),
        (4, "Pop 3 and 12, then push (12 < 3) = 0"),
        (6, "Pop 12 and 0: that is false, so jump to end"),
    ] {
        assert_eq!(sentence_after(&program, steps), sentence);
    }
}

#[test]
fn operands_leave_the_stack_and_results_arrive() {
    let program = assembled("PUSHMT|SETD 0|PUSH 0|ADDR 0 0|PUSH 5|PUSH 7|SUB|STORE|DUP|PUSH 0|DIV");
    let steps = explanations(&program, "", 11);
    assert_picture(&steps[1], &[(path::TO_DISPLAY, "18")], &["d0 ← 18"]);
    assert_picture(
        &steps[3],
        &[(path::OFFSET, "0"), (path::PLACE, "18")],
        &["d0 = 18"],
    );
    assert_picture(
        &steps[6],
        &[
            (path::FIRST, "5"),
            (path::SECOND, "7"),
            (path::RESULT, "-2"),
        ],
        &["msp = 22", "msp ← 21"],
    );
    assert_eq!(stack_change(&steps[6]), "0 18 (5) (7) → 0 18 (-2)");
    // The variable is on the stack too.
    assert_picture(
        &steps[7],
        &[(path::ADDRESS, "18"), (path::STORED, "-2")],
        &["[18] ← -2"],
    );
    assert_eq!(stack_change(&steps[7]), "0 (18) (-2) → -2");
    assert_eq!(stack_change(&steps[8]), "(-2) → -2 (-2)");
    assert_picture(
        &steps[10],
        &[(path::FIRST, "-2"), (path::SECOND, "0")],
        &["no result"],
    );
}

#[test]
fn an_instruction_may_move_many_words_or_find_too_few() {
    let program = assembled("PUSH 4|PUSH 3|DUPN|PUSH 9|SWAP|PUSH 3|POPN|ADD");
    let steps = explanations(&program, "", 8);
    assert_eq!(stack_change(&steps[2]), "(4) (3) → (4) (4) (4)");
    assert_eq!(stack_change(&steps[4]), "4 4 (4) (9) → 4 4 (9) (4)");
    assert_eq!(stack_change(&steps[6]), "4 (4) (9) (4) (3) → 4");
    assert_picture(&steps[7], &[], &["too few words"]);
}
