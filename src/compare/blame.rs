//! Moves the blame from the visit in which a difference showed to the line that caused it, where
//! that is another.

use super::common::{flow_at, runner_after};
use super::outcome::{Divergence, Kind};
use crate::debug::Moment;
use crate::machine::{Address, Effects, Flow, Program};
use crate::source::{Lexer, LineIndex, LineNumber};
use std::ops::Range;

/// Only this many instructions at the end of a visit are searched.
const MOST_SEARCHED: u64 = 100_000;

/// A jump or a branch that has run, whether it was taken or not.
#[derive(Clone, Copy)]
struct Turn {
    moment: Moment,
    pc: Address,
    next_pc: Address,
    flow: Flow,
}

pub fn refine(divergence: &mut Divergence, suspect: &Program, input: &[u8]) {
    let visit = divergence.suspect;
    let start = visit
        .line_start
        .max(visit.end.saturating_sub(MOST_SEARCHED));
    let turns = turns_in(start..visit.end, suspect, input);

    let mut culprit = turns.iter().find(|turn| is_wild(turn, suspect));
    let had_choice = turns.iter().any(|turn| {
        matches!(turn.flow, Flow::Branch(_)) && suspect.debug.line_at(turn.pc) == visit.line
    });
    // If its line had no choice to make, the jump after that line has gone astray.
    if matches!(divergence.kind, Kind::Branch { .. }) && !had_choice {
        culprit = culprit.or(turns.first());
    }

    if let Some(turn) = culprit {
        divergence.suspect.line = suspect.debug.line_at(turn.pc);
        divergence.suspect.pc = turn.pc;
        divergence.suspect.start = turn.moment;
    } else if let (None, 0, Kind::Value { name, .. }) = (visit.line, visit.start, &divergence.kind)
    {
        // It was wrong before any statement had run.
        divergence.suspect.line = line_of_declaration(name, suspect);
    }
}

fn turns_in(moments: Range<Moment>, program: &Program, input: &[u8]) -> Vec<Turn> {
    let Some(mut runner) = runner_after(moments.start, program, input) else {
        return Vec::new();
    };
    let mut turns = Vec::new();
    let mut effects = Effects::default();
    for moment in moments {
        let pc = runner.machine.pc();
        if runner.step(&mut effects).is_err() {
            break;
        }
        if let Some(flow @ (Flow::Jump(_) | Flow::Branch(_))) = flow_at(pc, program) {
            turns.push(Turn {
                moment,
                pc,
                next_pc: runner.machine.pc(),
                flow,
            });
        }
    }
    turns
}

/// Whether it has gone out of the code, or into the middle of another line.
fn is_wild(turn: &Turn, program: &Program) -> bool {
    let target = turn.next_pc;
    let is_taken = turn.flow == Flow::Jump(target) || turn.flow == Flow::Branch(target);
    let (Some(source), Some(assembly)) = (&program.debug.source, &program.debug.assembly) else {
        return false;
    };
    let Some(range) = source.range_at(target) else {
        return is_taken && assembly.range_at(target).is_none();
    };
    let is_within_other_line =
        range.addresses.start != target && source.line_at(turn.pc) != Some(range.line);
    // A jump may well land on the jump that ends a loop or a branch.
    let goes_on = matches!(flow_at(target, program), Some(Flow::Jump(_)));
    is_taken && is_within_other_line && !goes_on
}

/// The first line that has the variable of `name`, which may be that of an element.
fn line_of_declaration(name: &str, program: &Program) -> Option<LineNumber> {
    let variable = name.split('[').next()?;
    let text = &program.debug.source.as_ref()?.text;
    let mut tokens = Lexer::new(program.language()?.syntax, text);
    let first = tokens.find(|token| token.text == variable)?;
    Some(LineIndex::new(text).line_of(first.span.start))
}
