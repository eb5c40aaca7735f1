//! The tests of the NoBeard machine, and the helpers that they share.

mod assembly;
mod disassembly;
mod examples;
mod explanations;
mod fast_path;
mod format;
mod instructions;
mod random;

use super::{MODEL, asm};
use crate::machine::testing::{build, run};
use crate::machine::{Console, Limit, Machine, Program, Setup, Stop};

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

/// A machine that has run the first `steps` instructions of `code`.
fn after(code: &str, steps: u64) -> Box<dyn Machine> {
    let mut machine = assembled(code).boot(&Setup::default());
    let stop = machine.run(Limit::steps(steps), &mut Console::default());
    assert_eq!(stop, Stop::Limit);
    machine
}
