//! Puts the outcome of a comparison into words.

use super::common::are_of_one_source;
use super::outcome::{Agreement, Divergence, Kind, Outcome, Role, Visit};
use super::sessions::{find_culprit, first_bad_index, session_at};
use crate::machine::{Address, Program};
use crate::source::LineNumber;
use std::ops::Range;

/// No more of a line's instructions than this are listed.
const MOST_LISTED: usize = 60;

/// One sentence. For a divergence, it starts with the suspect's `FILE:LINE`.
pub fn headline(outcome: &Outcome, suspect: &Program) -> String {
    match outcome {
        Outcome::Agree(agreement) => describe_agreement(agreement),
        Outcome::Differ(divergence) => {
            let place = place_of(divergence.suspect, suspect);
            format!("{place}: {}", describe(&divergence.kind))
        }
        Outcome::Unfinished(role, steps) => format!(
            "No difference was found, but {} was still running after {steps} instructions.",
            name_of(*role)
        ),
        Outcome::Cancelled => "The comparison was cancelled.".to_owned(),
    }
}

const fn name_of(role: Role) -> &'static str {
    match role {
        Role::Suspect => "the suspect",
        Role::Reference => "the reference",
    }
}

fn describe_agreement(agreement: &Agreement) -> String {
    let mut words = match (agreement.variable_count, &agreement.other_use) {
        (0, _) => "The two agree in their output. They have no variable in common.".to_owned(),
        (_, Some(name)) => {
            format!("The two agree in their output, although `{name}` ends differently.")
        }
        (1, None) => "The two agree in their output and in 1 variable.".to_owned(),
        (count, None) => format!("The two agree in their output and in {count} variables."),
    };
    if let Some(fault) = &agreement.fault {
        words += &format!(" Both end with a fault: {fault}.");
    }
    words
}

fn place_of(visit: Visit, program: &Program) -> String {
    match (program.debug.listing(), visit.line) {
        (Some(listing), Some(line)) if !listing.name.is_empty() => {
            format!("{}:{line}", listing.name)
        }
        _ => format!("{}, address {}", program.name, visit.pc),
    }
}

fn describe(kind: &Kind) -> String {
    match kind {
        Kind::Value {
            name,
            suspect,
            reference,
        } => format!("`{name}` is {suspect} after this, and should be {reference}"),
        Kind::Branch { suspect, reference } => format!(
            "it goes on to {}, and should go to {}",
            destination(*suspect),
            destination(*reference)
        ),
        Kind::Output { suspect, reference } => format!(
            "it prints {}, and should print {}",
            quoted(suspect),
            quoted(reference)
        ),
        Kind::Fault(Role::Suspect, fault) => format!("it faults, and should not: {fault}"),
        Kind::Fault(Role::Reference, fault) => {
            format!("it goes on, but the reference faults: {fault}")
        }
        Kind::Endless(Role::Suspect) => {
            "it is still here long after the reference has ended".to_owned()
        }
        Kind::Endless(Role::Reference) => {
            "it goes on to end, and the reference does not".to_owned()
        }
    }
}

fn destination(line: Option<LineNumber>) -> String {
    match line {
        Some(line) => format!("line {line}"),
        None => "the end".to_owned(),
    }
}

fn quoted(output: &str) -> String {
    if output.is_empty() {
        return "nothing".to_owned();
    }
    format!("\"{}\"", output.escape_debug())
}

/// The headline, and for a divergence both lines, with the suspect's instructions.
pub fn report(outcome: &Outcome, suspect: &Program, reference: &Program, input: &[u8]) -> String {
    let mut lines = vec![headline(outcome, suspect)];
    if let Outcome::Differ(divergence) = outcome {
        lines.push(String::new());
        lines.push(describe_visit("suspect", divergence.suspect, suspect));
        lines.extend(instructions_of(divergence, suspect, input));
        lines.push(describe_visit("reference", divergence.reference, reference));
        lines.extend(caveats(divergence, suspect, reference, input));
    }
    lines.join("\n") + "\n"
}

fn describe_visit(role: &str, visit: Visit, program: &Program) -> String {
    let place = place_of(visit, program);
    let heading = format!("The {role}, at step {}, {place}", visit.start);
    match (program.debug.listing(), visit.line) {
        (Some(listing), Some(line)) => format!("{heading}: {}", listing.text_of(line).trim()),
        _ => heading,
    }
}

/// With an arrow at the one that went wrong, if that can be told.
fn instructions_of(divergence: &Divergence, suspect: &Program, input: &[u8]) -> Vec<String> {
    let mut session = session_at(suspect, input, 0);
    let has_culprit = find_culprit(&mut session, divergence);
    let culprit = has_culprit.then(|| session.machine().pc());

    let mut lines = Vec::new();
    for addresses in code_of(divergence.suspect, suspect) {
        for (address, instruction) in suspect.instructions_in(addresses) {
            let arrow = if culprit == Some(address) { "=>" } else { "" };
            lines.push(format!("{arrow:>3} {address:>6}  {}", instruction.text));
        }
    }
    if lines.len() > MOST_LISTED {
        let left_out = lines.len() - MOST_LISTED;
        lines.truncate(MOST_LISTED);
        lines.push(format!("    and {left_out} more"));
    }
    lines
}

/// All the code of its line, or its first instruction if it has no line.
fn code_of(visit: Visit, program: &Program) -> Vec<Range<Address>> {
    let mut code = Vec::new();
    if let Some(listing) = program.debug.listing() {
        for range in listing.ranges() {
            if Some(range.line) == visit.line {
                code.push(range.addresses.clone());
            }
        }
    }
    if code.is_empty() {
        code.push(visit.pc..visit.pc.saturating_add(1));
    }
    code
}

/// Why the compiler may not be to blame.
pub fn caveats(
    divergence: &Divergence,
    suspect: &Program,
    reference: &Program,
    input: &[u8],
) -> Vec<String> {
    let mut caveats = Vec::new();
    let is_of_value = matches!(divergence.kind, Kind::Value { .. });
    if is_of_value && !are_of_one_source(suspect, reference) {
        caveats.push(
            "The two end up differing, and this is the first value that the reference never has. \
             They are different programs, so it may only use the name otherwise."
                .to_owned(),
        );
    }
    if let Some(warning) = first_bad_index(reference, input, divergence.reference.end) {
        let visit = Visit {
            line: reference.debug.line_at(warning.pc),
            pc: warning.pc,
            ..Visit::default()
        };
        caveats.push(format!(
            "The program itself may be to blame: {} has an index outside its array, and what that \
             hits differs from build to build.",
            place_of(visit, reference)
        ));
    }
    caveats
}
