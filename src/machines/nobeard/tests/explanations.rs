//! The sentences that explain an instruction, and the picture of the stack.

use super::{after, assembled};
use crate::machine::testing::{assert_picture, explanations, stack_change};
use crate::machine::{Console, Effects};
use crate::machines::nobeard::data_path as path;
use crate::machines::nobeard::registers::{FP, TOP};

/// Explains the instruction that follows the first `steps`, with a trial run on a second machine.
fn sentence_after(code: &str, steps: u64) -> String {
    let mut effects = Effects::default();
    let mut trial = after(code, steps);
    trial.step(&mut Console::default(), &mut effects).unwrap();

    let labels = assembled(code).debug.labels;
    let explanation = after(code, steps).explain(Some(&effects), &labels);
    explanation.sentence
}

#[test]
fn explanations_have_the_live_values() {
    let code = "'Hi'
        la 0 40 lit 5 lit 7 add sto
        lv 0 40 fjmp .end
        lit 0 lit 2 lit 3 out 2
        .end halt";
    for (steps, sentence) in [
        (0, "Push the address fp + 40 = 4 + 40 = 44"),
        (3, "Pop 7 and 5, then push 5 + 7 = 12"),
        (4, "Pop 12 and the address 44: the word [44] ← 12"),
        (5, "Push the word [fp + 40] = [44] = 12"),
        (6, "Pop 12: it is not 0, so do not jump to .end (30)"),
        (
            10,
            "Print the 2 bytes from address 0, \"Hi\", in a width of 3",
        ),
    ] {
        assert_eq!(sentence_after(code, steps), sentence);
    }
}

#[test]
fn the_stack_view_names_the_parts_of_the_frame() {
    let stack = after("'abcde' inc 9 lit 1 halt", 2).stack().unwrap();
    assert_eq!(stack.pointers, [(FP, 8), (TOP, 49)]);
    let notes = [
        (8..12, "static link"),
        (12..40, "housekeeping"),
        (40..49, "variables"),
        (49..53, "operands"),
    ];
    assert_eq!(stack.notes, notes);
}

#[test]
fn operands_leave_the_stack_and_results_arrive() {
    let program = assembled("inc 4 la 0 32 lit 5 lit 7 sub sto lv 0 32 fjmp 0 lit 1 tjmp 0");
    let steps = explanations(&program, "", 10);
    assert_picture(
        &steps[4],
        &[
            (path::FIRST, "5"),
            (path::SECOND, "7"),
            (path::RESULT, "-2"),
        ],
        &["top = 44", "top ← 40"],
    );
    assert_eq!(stack_change(&steps[4]), "32 (5) (7) → 32 (-2)");
    assert_picture(
        &steps[5],
        &[(path::ADDRESS, "32"), (path::STORED, "-2")],
        &["[32] ← -2"],
    );
    assert_picture(
        &steps[6],
        &[
            (path::OFFSET, "32"),
            (path::PLACE_TO_MEMORY, "32"),
            (path::LOADED, "-2"),
        ],
        &["fp = 0", "[32] = -2"],
    );
    assert_picture(&steps[7], &[(path::TESTED, "-2")], &["not 0: no jump"]);
    assert_picture(
        &steps[9],
        &[(path::TESTED, "1"), (path::TARGET, "0")],
        &["← 0"],
    );
}

#[test]
fn input_and_output_pass_through_the_terminal() {
    let program = assembled("inc 8 la 0 32 la 0 36 in 0 la 0 32 in 1 lit 3 out 0");
    let steps = explanations(&program, "42!", 8);
    assert_picture(
        &steps[3],
        &[(path::ADDRESS, "32")],
        &["finds no number", "[36] ← 0"],
    );

    let steps = explanations(&program, "42 ", 8);
    assert_picture(
        &steps[3],
        &[(path::ADDRESS, "32")],
        &["[32] ← 42", "[36] ← 1"],
    );
    assert_picture(
        &steps[5],
        &[(path::ADDRESS, "32"), (path::SUCCESS, "1")],
        &["reads ' '", "[32] ← 32"],
    );
    assert_eq!(stack_change(&steps[5]), "(32) → (1)");
    assert_picture(&steps[7], &[(path::PRINTED, "1")], &["prints 1"]);
}
