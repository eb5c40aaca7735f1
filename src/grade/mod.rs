//! Runs many submissions against many cases, each within limits, so that a bad one costs only its own row.

mod cases;
mod compare;
mod report;
#[cfg(test)]
mod tests;

pub use cases::{Case, read_cases};
pub use report::Format;

use crate::debug::{Motion, Session};
use crate::machine::{Console, Limit, Model, Program, Runner, Setup, Stop};
use crate::machines;
use compare::first_difference;
use rayon::prelude::*;
use std::path::{Path, PathBuf};

const SLICE: u64 = 100_000;

#[derive(Clone, Copy)]
pub struct Rules {
    pub machine: Option<&'static Model>,
    pub max_steps: u64,
    /// In bytes, on top of the length of the expected output.
    pub max_output: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Pass,
    WrongOutput,
    Fault,
    StepLimit,
    OutputLimit,
    /// It cannot be read or built.
    Broken,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Attempt {
    pub case: String,
    pub verdict: Verdict,
    pub instructions: u64,
    /// The first difference, the fault or the first error. Empty for a pass.
    pub detail: String,
    /// Where in the output it first went wrong, if the output is what did.
    wrong_byte: Option<u64>,
    pub save: Option<PathBuf>,
}

pub struct Graded {
    pub submission: PathBuf,
    /// One for each case.
    pub attempts: Vec<Attempt>,
}

impl Graded {
    pub fn passed(&self) -> usize {
        self.attempts
            .iter()
            .filter(|attempt| attempt.verdict == Verdict::Pass)
            .count()
    }

    pub fn first_failure(&self) -> Option<&Attempt> {
        self.attempts
            .iter()
            .find(|attempt| attempt.verdict != Verdict::Pass)
    }
}

pub fn grade(submission: &Path, cases: &[Case], rules: Rules) -> Graded {
    let attempts = match machines::open(submission, rules.machine) {
        Ok(opened) => cases
            .par_iter()
            .map(|case| attempt(&opened.program, case, rules))
            .collect(),
        Err(error) => {
            let detail = error.summary();
            cases
                .iter()
                .map(|case| Attempt::new(case, Verdict::Broken, 0, detail.clone()))
                .collect()
        }
    };
    Graded {
        submission: submission.to_owned(),
        attempts,
    }
}

impl Attempt {
    fn new(case: &Case, verdict: Verdict, instructions: u64, detail: String) -> Self {
        Self {
            case: case.name.clone(),
            verdict,
            instructions,
            detail,
            wrong_byte: None,
            save: None,
        }
    }
}

fn attempt(program: &Program, case: &Case, rules: Rules) -> Attempt {
    let mut runner = Runner::new(program, &Setup::default(), Console::with_input(&case.input));
    let most_output = rules.max_output.saturating_add(case.expected.len() as u64);
    let mut output = Vec::new();
    let (verdict, cause) = loop {
        let slice_end = runner.machine.counters().steps + SLICE;
        let stop = runner.run(Limit::steps(rules.max_steps.min(slice_end)));
        output.extend(runner.console.take_output());
        match stop {
            _ if output.len() as u64 > most_output => {
                break (
                    Verdict::OutputLimit,
                    format!("printed over {most_output} bytes"),
                );
            }
            Stop::Halted => break (Verdict::Pass, String::new()),
            Stop::Fault(fault) => {
                break (
                    Verdict::Fault,
                    format!("{fault}, at address {}", runner.machine.pc()),
                );
            }
            _ if runner.machine.counters().steps >= rules.max_steps => {
                break (
                    Verdict::StepLimit,
                    format!("still running after {} instructions", rules.max_steps),
                );
            }
            _ => {}
        }
    };
    let instructions = runner.machine.counters().steps;
    match (verdict, first_difference(&output, &case.expected)) {
        (Verdict::Pass, Some(wrong)) => Attempt {
            wrong_byte: Some(wrong.offset),
            ..Attempt::new(case, Verdict::WrongOutput, instructions, wrong.text)
        },
        (_, Some(wrong)) if wrong.offset < output.len() as u64 => {
            let detail = format!("{cause}; {}", wrong.text);
            Attempt {
                wrong_byte: Some(wrong.offset),
                ..Attempt::new(case, verdict, instructions, detail)
            }
        }
        _ => Attempt::new(case, verdict, instructions, cause),
    }
}

/// A session that stands where `attempt` first went wrong.
pub fn session_of_failure(program: Program, case: &Case, attempt: &Attempt) -> Session {
    let mut session = Session::new(program, Setup::default());
    session.provide_input(&case.input);
    session.note = format!("Case {}: {}.", case.name, attempt.detail);
    // One further, to meet the fault if that is what ended it.
    let end = attempt.instructions + u64::from(attempt.verdict == Verdict::Fault);
    session
        .perform(Motion::GoTo(end))
        .expect("any moment can be aimed at");
    if let Some(offset) = attempt.wrong_byte {
        let motion = session.motion_to_output(offset);
        session.perform(motion).expect("any moment can be aimed at");
    }
    session
}
