//! Tests of the comparison, and the helpers that they share.

mod cases;
mod mutants;

use super::{Outcome, Terms, compare};
use crate::machine::Program;
use crate::machines::model_named;
use crate::open::{Origin, open_program};
use std::sync::atomic::AtomicBool;

/// `name` tells the language.
fn built(name: &str, machine: &str, text: &str) -> Program {
    let bytes = text.as_bytes();
    let opened = open_program(Origin::Memory { name, bytes }, model_named(machine));
    opened.unwrap().program
}

fn compared(suspect: &Program, reference: &Program, input: &str, max_steps: u64) -> Outcome {
    let terms = Terms {
        input: input.as_bytes(),
        max_steps,
        is_cancelled: &AtomicBool::new(false),
    };
    compare(suspect, reference, terms)
}
