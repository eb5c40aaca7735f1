//! Random programs, held against the evaluator and the model of ACSE.

use super::{assembly_of, check};
use crate::lance::syntax::SYNTAX;
use crate::lance::testing::random;
use crate::machines::mace::lang::compile;
use crate::source::{Lexer, Report};
use fastrand::Rng;

#[test]
fn random_programs_with_few_variables_show_them_all_at_every_stop() {
    for seed in 0..150 {
        let scalars = 1 + seed as usize % 12;
        let statements = 1 + seed as usize % 10;
        let checked = check(&random::program(seed, scalars, statements));
        assert_eq!(checked.homeless, 0, "seed {seed}");
        assert!(checked.was_compared_with_acse, "seed {seed}");
    }
}

#[test]
fn random_programs_that_spill_agree_with_the_evaluator() {
    let mut compared = 0;
    let mut with_spilled_temporaries = 0;
    for seed in 0..100 {
        let scalars = 31 + seed as usize % 40;
        let text = random::program(seed, scalars, 14);
        if check(&text).was_compared_with_acse {
            compared += 1;
        }
        if assembly_of(&text).contains("spill") {
            with_spilled_temporaries += 1;
        }
    }
    assert!(with_spilled_temporaries > 10, "{with_spilled_temporaries}");
    assert!(compared > 50, "{compared}");
}

#[test]
fn damaged_programs_build_or_get_an_error() {
    for seed in 0..400 {
        let text = damaged(&random::program(seed, 3, 3), seed);
        let mut report = Report::default();
        let built = compile(&text, &mut report);
        assert_eq!(built.is_none(), report.has_errors(), "{text}");
    }
}

/// With a few tokens lost, or replaced by others.
fn damaged(text: &str, seed: u64) -> String {
    let mut random = Rng::with_seed(seed);
    let mut tokens: Vec<_> = Lexer::new(&SYNTAX, text).map(|token| token.text).collect();
    for _ in 0..random.u8(1..4) {
        let victim = random.usize(..tokens.len());
        let other = random.usize(..tokens.len());
        tokens[victim] = if random.bool() { tokens[other] } else { "" };
    }
    tokens.join(" ")
}
