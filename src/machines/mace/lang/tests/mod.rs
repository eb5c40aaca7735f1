//! Tests of the whole compiler, and the helpers that they share.

pub mod acse;
mod code;
mod debug_info;
mod diagnostics;
mod meaning;
mod random;

use super::LANGUAGE;
use crate::lance::testing::random::input;
use crate::lance::testing::{Shifts, check_debug_info, evaluate};
use crate::machine::testing::{build, run};
use crate::machine::{Program, Stop};
use crate::machines::mace::{MODEL, asm};
use crate::source::Report;

/// A count below 0 shifts nothing, and one above 31 shifts every bit out.
pub const SHIFTS: Shifts = Shifts {
    left: |value, count| value.unbounded_shl(count.max(0) as u32),
    right: |value, count| value.unbounded_shr(count.max(0) as u32),
};

pub fn compiled(text: &str) -> Program {
    build(&MODEL, &LANGUAGE, text)
}

fn assembly_of(text: &str) -> String {
    compiled(text).debug.assembly.unwrap().text
}

/// With one space in the place of each run of spaces and line ends.
fn on_one_line(text: &str) -> String {
    let words: Vec<_> = text.split_whitespace().collect();
    words.join(" ")
}

fn output(text: &str) -> String {
    let outcome = run(&compiled(text), "");
    assert_eq!(outcome.stop, Stop::Halted);
    on_one_line(&outcome.output)
}

struct Checked {
    /// How many times a variable had no home at a stop.
    homeless: usize,
    was_compared_with_acse: bool,
}

/// Checks the output and the debug info against the evaluator, and that the code is no slower than
/// ACSE's, if that can be told.
fn check(text: &str) -> Checked {
    let input = input();
    let expected = evaluate(text, &input, SHIFTS);
    let program = compiled(text);
    let ours = run(&program, &input);
    assert_eq!(ours.output, expected.output, "{text}");
    assert_eq!(ours.stop, Stop::Halted, "{text}");

    let acse_program = compiled_by_acse(text);
    if let Some(acse_program) = &acse_program {
        let theirs = run(acse_program, &input);
        assert_eq!(theirs.output, expected.output, "{text}");
        let our_steps = ours.machine.counters().steps;
        let their_steps = theirs.machine.counters().steps;
        assert!(our_steps <= their_steps, "{text}");
    }
    Checked {
        homeless: check_debug_info(&program, &expected, &input),
        was_compared_with_acse: acse_program.is_some(),
    }
}

/// `None` if ACSE would spill, or if its code would not fit the memory.
fn compiled_by_acse(text: &str) -> Option<Program> {
    let assembly = acse::assembly(text, acse::Registers::PerBlock)?;
    let built = asm::assemble(&assembly, &mut Report::default())?;
    Some(Program {
        model: &MODEL,
        name: "acse".to_owned(),
        image: built.image,
        debug: built.debug,
    })
}
