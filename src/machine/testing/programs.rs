//! Builds and runs programs for tests.

use crate::machine::{Console, Language, Limit, Machine, Model, Program, Runner, Setup, Stop};
use crate::source::{Colour, LineIndex, LineNumber, Report, render};

const MOST_STEPS: u64 = 50_000_000;

/// Builds `text`, or panics with its diagnostics.
pub fn build(model: &'static Model, language: &Language, text: &str) -> Program {
    let mut report = Report::default();
    let Some(built) = (language.build)(text, &mut report) else {
        panic!("{}", render("test", text, &report, Colour::Plain));
    };
    Program {
        model,
        name: "test".to_owned(),
        image: built.image,
        debug: built.debug,
    }
}

/// The line and message of each error in `text`, with any hint after a `; `.
pub fn errors(language: &Language, text: &str) -> Vec<(LineNumber, String)> {
    let mut report = Report::default();
    let built = (language.build)(text, &mut report);
    assert_eq!(built.is_none(), report.has_errors());
    let lines = LineIndex::new(text);
    let mut found = Vec::new();
    for error in report.errors() {
        let words = match &error.hint {
            Some(hint) => format!("{}; {hint}", error.message),
            None => error.message.clone(),
        };
        found.push((lines.line_of(error.span.start), words));
    }
    found
}

pub struct Outcome {
    pub output: String,
    pub stop: Stop,
    pub machine: Box<dyn Machine>,
}

/// Runs until the program ends, or for at most 50 million instructions.
pub fn run(program: &Program, input: &str) -> Outcome {
    let console = Console::with_input(input.as_bytes());
    let mut runner = Runner::new(program, &Setup::default(), console);
    let mut output = Vec::new();
    let stop = run_to(&mut runner, Limit::steps(MOST_STEPS), &mut output);
    Outcome {
        output: String::from_utf8_lossy(&output).into_owned(),
        stop,
        machine: runner.machine,
    }
}

/// Runs past every stop that only asks for a pause, and adds what was printed to `output`.
pub(super) fn run_to(runner: &mut Runner, limit: Limit, output: &mut Vec<u8>) -> Stop {
    loop {
        let stop = runner.run(limit);
        output.extend(runner.console.take_output());
        let is_early = !limit.is_reached(runner.machine.counters());
        match stop {
            Stop::Break => {}
            Stop::Limit if is_early => {}
            _ => return stop,
        }
    }
}
