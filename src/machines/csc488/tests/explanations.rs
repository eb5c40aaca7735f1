//! The sentences that explain an instruction.

use super::{after, assembled};
use crate::machine::{Console, Effects, Program};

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
