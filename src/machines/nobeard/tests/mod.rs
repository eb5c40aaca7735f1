mod assembly;
mod cartridges;
mod examples;
mod instructions;
mod random;

use super::{MODEL, asm};
use crate::machine::testing::{build, run};
use crate::machine::{Program, Stop};

fn assembled(text: &str) -> Program {
    build(&MODEL, &asm::LANGUAGE, text)
}

/// What a program prints before it halts.
#[track_caller]
fn output_of(program: &Program, input: &str) -> String {
    let outcome = run(program, input);
    assert_eq!(outcome.stop, Stop::Halted);
    outcome.output
}
