//! Where a value came from, if no instruction changed it: from the user, or from a call.

use super::Context;
use super::scanner::Finding;
use crate::debug::history::{Event, History};
use crate::debug::watch::Before;
use crate::debug::{Frame, Moment, Pause, View, Watch};
use crate::machine::{Effects, Limit, Program, Setup, Space};

pub struct Fallback {
    /// No instruction before this moment can be the origin.
    pub bound: Moment,
    /// The answer if none since is.
    pub finding: Finding,
}

impl Fallback {
    pub fn of(watch: &Watch, context: &mut Context) -> Self {
        let name = watch.name().to_owned();
        if let Some(moment) = last_edit(watch, context.program, context.history) {
            return Self::at(moment, Pause::Edited(name));
        }
        // A local always has a declaration to find, so this is left for parameters.
        if let Some(moment) = watch.call() {
            return Self::at(moment, Pause::Passed(name));
        }
        let finding = Finding {
            moment: context.history.now(),
            pause: Pause::NoOrigin(name),
        };
        Self { bound: 0, finding }
    }

    const fn at(moment: Moment, pause: Pause) -> Self {
        Self {
            bound: moment,
            finding: Finding { pause, moment },
        }
    }
}

/// The last moment up to the present at which the user changed it.
fn last_edit(watch: &Watch, program: &Program, history: &mut History) -> Option<Moment> {
    let lifetime = watch.call().unwrap_or(0)..=history.now();
    let frame = Frame::innermost(history.machine());
    let memory = watch.addresses(&View::new(program, history.machine(), &frame));

    let mut suspects = Vec::new();
    for (moment, event) in history.log.entries() {
        let may_touch_it = match (&memory, event) {
            (Some(cells), Event::SetMemory(Space::Data, address, _)) => cells.contains(address),
            (Some(_), _) => false,
            (None, _) => event.is_edit(),
        };
        if may_touch_it && lifetime.contains(moment) {
            suspects.push(*moment);
        }
    }
    suspects.dedup();
    let mut latest_first = suspects.into_iter().rev();
    latest_first.find(|&moment| was_edited_at(moment, watch, program, history))
}

fn was_edited_at(moment: Moment, watch: &Watch, program: &Program, history: &mut History) -> bool {
    let unedited = before_edits_at(moment, watch, program, history);
    history.scout_to(Limit::steps(moment));
    let (scout, mut past) = history.scout_and_past();
    match watch.before(program, scout.machine(), &mut past) {
        Before::InMemory => true,
        Before::Absent | Before::BeingDeclared => false,
        sampled => sampled != unedited,
    }
}

/// How it stood when the machine came to `moment`, before the user did anything there.
fn before_edits_at(
    moment: Moment,
    watch: &Watch,
    program: &Program,
    history: &mut History,
) -> Before {
    history.scout_to(Limit::steps(moment.saturating_sub(1)));
    let (scout, mut past) = history.scout_and_past();
    if moment == 0 {
        let at_reset = program.boot(&Setup::default());
        return watch.before(program, &*at_reset, &mut past);
    }
    let mut seen = Before::Absent;
    // The look happens even if the instruction halts the machine.
    let _ = scout.step_and_look(&mut Effects::default(), past.log, |machine, _| {
        seen = watch.before(program, machine, &mut past);
    });
    seen
}
