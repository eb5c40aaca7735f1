//! Runs a submission on the cases, and judges what it does.

use super::Case;
use super::compare::first_difference;
use super::results::{Attempt, Graded, Verdict};
use crate::debug::{Motion, Session};
use crate::machine::{Address, Console, Fault, Limit, Model, Program, Runner, Setup, Stop};
use crate::open::{OpenError, Origin, open_program};
use rayon::prelude::*;
use std::path::Path;

/// The length of the output is checked after this many instructions.
const SLICE: u64 = 100_000;

#[derive(Clone, Copy)]
pub struct Rules {
    pub machine: Option<&'static Model>,
    pub max_steps: u64,
    /// In bytes, on top of the length of the expected output.
    pub max_output: u64,
}

pub fn grade(submission: &Path, cases: &[Case], rules: Rules) -> Graded {
    let attempts = match open_program(Origin::Disk(submission), rules.machine) {
        Ok(opened) => {
            let in_parallel = cases.par_iter();
            in_parallel
                .map(|case| attempt(&opened.program, case, rules))
                .collect()
        }
        Err(error) => broken_attempts(&error, cases),
    };
    Graded {
        submission: submission.to_owned(),
        attempts,
    }
}

fn broken_attempts(error: &OpenError, cases: &[Case]) -> Vec<Attempt> {
    let detail = error.summary();
    let mut attempts = Vec::new();
    for case in cases {
        attempts.push(Attempt {
            case: case.name.clone(),
            verdict: Verdict::Broken,
            instructions: 0,
            detail: detail.clone(),
            wrong_byte: None,
            save: None,
        });
    }
    attempts
}

/// Why a run ended without halting.
#[derive(Debug, thiserror::Error)]
enum Mishap {
    #[error("{fault}, at address {pc}")]
    Fault { fault: Fault, pc: Address },
    #[error("still running after {0} instructions")]
    StepLimit(u64),
    #[error("printed over {0} bytes")]
    OutputLimit(u64),
}

impl Mishap {
    const fn verdict(&self) -> Verdict {
        match self {
            Self::Fault { .. } => Verdict::Fault,
            Self::StepLimit(_) => Verdict::StepLimit,
            Self::OutputLimit(_) => Verdict::OutputLimit,
        }
    }
}

fn attempt(program: &Program, case: &Case, rules: Rules) -> Attempt {
    let console = Console::with_input(&case.input);
    let mut runner = Runner::new(program, &Setup::default(), console);
    let mut output = Vec::new();
    let ending = run_to_halt(&mut runner, case, rules, &mut output);

    let mut verdict = Verdict::Pass;
    let mut details = Vec::new();
    let mut wrong_byte = None;
    if let Err(mishap) = &ending {
        verdict = mishap.verdict();
        details.push(mishap.to_string());
    }
    if let Some(difference) = first_difference(&output, &case.expected) {
        // A run that was cut off is not also blamed for what it did not get to print.
        let is_only_short = difference.offset >= output.len() as u64;
        if ending.is_ok() || !is_only_short {
            details.push(difference.to_string());
            wrong_byte = Some(difference.offset);
        }
        if ending.is_ok() {
            verdict = Verdict::WrongOutput;
        }
    }
    Attempt {
        case: case.name.clone(),
        verdict,
        instructions: runner.machine.counters().steps,
        detail: details.join("; "),
        wrong_byte,
        save: None,
    }
}

/// Adds what the program prints to `output`, however the run ends.
fn run_to_halt(
    runner: &mut Runner,
    case: &Case,
    rules: Rules,
    output: &mut Vec<u8>,
) -> Result<(), Mishap> {
    let most_output = rules.max_output.saturating_add(case.expected.len() as u64);
    let limit = Limit::steps(rules.max_steps);
    loop {
        let slice = Limit::steps(runner.machine.counters().steps + SLICE);
        let stop = runner.run(limit.sooner(slice));
        output.extend(runner.console.take_output());
        if output.len() as u64 > most_output {
            return Err(Mishap::OutputLimit(most_output));
        }
        if stop == Stop::Halted {
            return Ok(());
        }
        if let Stop::Fault(fault) = stop {
            let pc = runner.machine.pc();
            return Err(Mishap::Fault { fault, pc });
        }
        if limit.is_reached(runner.machine.counters()) {
            return Err(Mishap::StepLimit(rules.max_steps));
        }
    }
}

/// A session that stands where `attempt` first went wrong.
pub fn session_of_failure(program: Program, case: &Case, attempt: &Attempt) -> Session {
    let mut session = Session::new(program, Setup::default());
    session.provide_input(&case.input);
    session.set_note(format!("Case {}: {}.", case.name, attempt.detail));

    let mut end = attempt.instructions;
    if attempt.verdict == Verdict::Fault {
        // The faulting instruction was not counted, so aim one further to meet it.
        end += 1;
    }
    session
        .perform(Motion::GoTo(end))
        .expect("any moment can be aimed at");
    if let Some(offset) = attempt.wrong_byte {
        let motion = session.motion_to_output(offset);
        session.perform(motion).expect("any moment can be aimed at");
    }
    session
}
