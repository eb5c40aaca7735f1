//! Collects the explanations of a run.

use crate::machine::{Console, Effects, Explanation, Program, Setup, Stop};

/// Explains up to `most` instructions as the debugger does: it tries each, and goes back.
pub fn explanations(program: &Program, input: &str, most: usize) -> Vec<Explanation> {
    let mut machine = program.boot(&Setup::default());
    let mut console = Console::with_input(input.as_bytes());
    let mut explanations = Vec::new();
    for _ in 0..most {
        let before = machine.snapshot();
        let mut effects = Effects::default();
        let result = machine.step(&mut console, &mut effects);
        let after = machine.snapshot();

        let outcome = match result {
            Ok(()) | Err(Stop::Halted) => Some(&effects),
            Err(_) => None,
        };
        machine.restore(&before);
        explanations.push(machine.explain(outcome, &program.debug.labels));
        machine.restore(&after);
        if result.is_err() {
            break;
        }
    }
    explanations
}
