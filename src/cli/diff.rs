//! `cyclescope diff`.

use super::arguments::DiffOptions;
use super::failure::{Exit, Failure};
use super::output::print;
use super::target::show_remarks;
use crate::compare::{
    Outcome, Terms, compare, headline, open_reference, report, right_build, session_at,
};
use crate::files;
use crate::machine::Program;
use crate::open::{OpenedProgram, Origin, open_with_sources};
use crate::source::input_bytes;
use std::sync::atomic::AtomicBool;

pub fn diff(options: &DiffOptions) -> Result<Exit, Failure> {
    let opened = open_with_sources(
        Origin::Disk(&options.suspect),
        options.machine,
        options.source.as_deref(),
    )?;
    let suspect = &opened.program;
    let reference = reference_for(&opened, options)?;
    let input = match &options.input {
        Some(path) => input_bytes(&files::read(path)?),
        None => Vec::new(),
    };

    let terms = Terms {
        input: &input,
        max_steps: options.max_steps.unwrap_or(u64::MAX),
        is_cancelled: &AtomicBool::new(false),
    };
    let outcome = compare(suspect, &reference, terms);
    print(report(&outcome, suspect, &reference, &input).as_bytes())?;
    // These come last, so that the first line is the answer even if the two streams are joined.
    show_remarks(&opened.findings);

    match &outcome {
        Outcome::Agree(_) => Ok(Exit::Done),
        Outcome::Unfinished(..) | Outcome::Cancelled => Ok(Exit::Limit),
        Outcome::Differ(divergence) => {
            if let Some(path) = &options.save {
                let mut session = session_at(suspect, &input, divergence.suspect.start);
                session.set_note(headline(&outcome, suspect));
                session.save(path)?;
            }
            Ok(Exit::Failed)
        }
    }
}

fn reference_for(suspect: &OpenedProgram, options: &DiffOptions) -> Result<Program, Failure> {
    if let Some(path) = &options.reference {
        return Ok(open_reference(path, &suspect.program)?);
    }
    let named = options.source.as_deref();
    let remarks = &suspect.findings.remarks;
    Ok(right_build(
        &suspect.program,
        Some(&options.suspect),
        named,
        remarks,
    )?)
}
