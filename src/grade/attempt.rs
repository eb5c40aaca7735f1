//! Runs a program on one case, and judges what it does.

use super::cases::Case;
use super::compare::{Difference, first_difference};
use super::prompts::{Prompts, Unprompted};
use super::results::{Attempt, Verdict};
use crate::machine::{Address, Console, Fault, Limit, Model, Program, Runner, Setup, Stop};

const ONLY_PROMPTS: &str = "only the prompts differ, which --ignore-prompts leaves out";
/// The length of the output is checked after this many instructions.
const SLICE: u64 = 100_000;

#[derive(Clone, Copy)]
pub struct Rules {
    pub machine: Option<&'static Model>,
    pub max_steps: u64,
    /// In bytes, on top of the length of the expected output.
    pub max_output: u64,
    pub prompts: Prompts,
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

pub fn attempt(program: &Program, case: &Case, rules: Rules) -> Attempt {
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
    let difference = match rules.prompts {
        Prompts::Count => first_difference(&output, &case.expected),
        Prompts::Ignore => difference_without_prompts(&output, case, program.model),
    };
    if let Some(difference) = difference {
        // A run that was cut off is not also blamed for what it did not get to print.
        let is_only_short = difference.offset >= output.len() as u64;
        if ending.is_ok() || !is_only_short {
            details.push(difference.to_string());
            wrong_byte = Some(difference.offset);
        }
        if ending.is_ok() {
            verdict = Verdict::WrongOutput;
            if difference_without_prompts(&output, case, program.model).is_none() {
                details.push(ONLY_PROMPTS.to_owned());
            }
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

fn difference_without_prompts(output: &[u8], case: &Case, model: &Model) -> Option<Difference> {
    let output = Unprompted::of(output, model);
    let expected = Unprompted::of(&case.expected, model);
    let mut difference = first_difference(&output.bytes, &expected.bytes)?;
    difference.offset = output.original_offset(difference.offset);
    Some(difference)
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
