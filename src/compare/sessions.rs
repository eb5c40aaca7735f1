//! Takes the debugger to a divergence.

use super::common::flow_at;
use super::outcome::{Divergence, Kind};
use crate::debug::{Findings, Moment, Motion, Pause, Session, Warning};
use crate::machine::{Flow, Program, Setup};

pub fn session_at(program: &Program, input: &[u8], moment: Moment) -> Session {
    let mut session = Session::new(program.clone(), Setup::default());
    session.provide_input(input);
    go_to(&mut session, moment);
    session
}

fn go_to(session: &mut Session, moment: Moment) {
    let moved = session.perform(Motion::GoTo(moment));
    moved.expect("any moment can be aimed at");
}

/// Brings the suspect's `session` to just before the instruction at which it went wrong. Answers
/// whether there is one: a value may also be wrong because nothing changed it.
pub fn find_culprit(session: &mut Session, divergence: &Divergence) -> bool {
    let visit = divergence.suspect;
    match &divergence.kind {
        Kind::Value { name, .. } => {
            go_to(session, visit.end);
            if let Ok(watch) = session.watch(name)
                && let Ok(Pause::Origin(_)) = session.perform(Motion::Origin(watch))
                && session.now() >= visit.start
            {
                return true;
            }
        }
        Kind::Branch { .. } => return go_to_last_jump(session, divergence),
        Kind::Output { .. } | Kind::Fault(..) if visit.end <= visit.start + 1 => {
            go_to(session, visit.start);
            return true;
        }
        Kind::Output { .. } | Kind::Fault(..) | Kind::Endless(_) => {}
    }
    go_to(session, visit.start);
    false
}

/// The last instruction on the line of the visit that could go elsewhere.
fn go_to_last_jump(session: &mut Session, divergence: &Divergence) -> bool {
    const FURTHEST_BACK: usize = 16;
    let visit = divergence.suspect;
    for moment in (visit.start..visit.end).rev().take(FURTHEST_BACK) {
        go_to(session, moment);
        let pc = session.machine().pc();
        let program = session.program();
        let is_jump = flow_at(pc, program).is_some_and(|flow| flow != Flow::Next);
        if is_jump && program.debug.line_at(pc) == visit.line {
            return true;
        }
    }
    go_to(session, visit.start);
    false
}

/// The first index outside its array before `end`. What that hits differs from build to build.
pub fn first_bad_index(program: &Program, input: &[u8], end: Moment) -> Option<Warning> {
    let mut session = session_at(program, input, end);
    while !session.analyse(Findings::Warnings) {}
    let mut warnings = session.warnings().iter();
    warnings.find(|warning| warning.is_of_bad_index()).cloned()
}
