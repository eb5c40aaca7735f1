//! Runs a cursor at full speed between the moments that might be worth stopping at, and looks at those.

use super::Goal;
use crate::debug::history::{Cursor, Log};
use crate::debug::watch::Watch;
use crate::debug::{Breakpoint, Breakpoints, Frame, Moment, Pause, Trigger, View};
use crate::machine::{Address, Effects, Limit, Machine, Program, Stop};
use std::ops::Range;

/// How many closer looks a slice may take.
const LOOKS_A_SLICE: u32 = 20_000;

pub struct Finding {
    pub pause: Pause,
    /// Where a backward search stops for it. Forwards, the cursor is already there.
    pub moment: Moment,
}

/// One slice of a search. Breakpoints may have changed since the last, so it starts afresh.
pub struct Scanner<'a> {
    program: &'a Program,
    log: &'a Log,
    breakpoints: Vec<&'a Breakpoint>,
    watches: Vec<(Option<&'a Breakpoint>, &'a Watch)>,
    /// Of the breakpoints, in order.
    sites: Vec<Address>,
    /// `None` if a watch cannot be left to the machine.
    guards: Option<Vec<Range<Address>>>,
    /// The detour that the cursor is armed for, as the moment of its call, and whether it can run freely.
    armed: Option<(Option<Moment>, bool)>,
    is_trapped: bool,
    looks_left: u32,
    samples: Vec<Option<i64>>,
    effects: Effects,
}

impl<'a> Scanner<'a> {
    pub fn new(
        program: &'a Program,
        log: &'a Log,
        machine: &dyn Machine,
        breakpoints: &'a Breakpoints,
    ) -> Self {
        let watch = |breakpoint: &'a Breakpoint| match &breakpoint.trigger {
            Trigger::Change(watch) => Some((Some(breakpoint), watch)),
            Trigger::Reach(_) => None,
        };
        let reaching = breakpoints
            .enabled()
            .filter(|it| watch(it).is_none())
            .collect();
        Self::with(
            program,
            log,
            machine,
            reaching,
            breakpoints.enabled().filter_map(watch).collect(),
        )
    }

    pub fn for_origin(
        program: &'a Program,
        log: &'a Log,
        machine: &dyn Machine,
        watch: &'a Watch,
    ) -> Self {
        Self::with(program, log, machine, Vec::new(), vec![(None, watch)])
    }

    fn with(
        program: &'a Program,
        log: &'a Log,
        machine: &dyn Machine,
        breakpoints: Vec<&'a Breakpoint>,
        watches: Vec<(Option<&'a Breakpoint>, &'a Watch)>,
    ) -> Self {
        let mut sites: Vec<_> = breakpoints
            .iter()
            .flat_map(|breakpoint| breakpoint.addresses())
            .collect();
        sites.sort_unstable();
        let view = View {
            program,
            machine,
            frame: &Frame::innermost(machine),
        };
        let guards = watches
            .iter()
            .map(|(_, watch)| watch.addresses(&view))
            .collect();
        let (samples, effects) = (Vec::new(), Effects::default());
        let (armed, is_trapped, looks_left) = (None, false, LOOKS_A_SLICE);
        Self {
            program,
            log,
            breakpoints,
            watches,
            sites,
            guards,
            armed,
            is_trapped,
            looks_left,
            samples,
            effects,
        }
    }

    /// Runs to the next finding. `None` at `limit`, or when the slice has done enough.
    /// `seen` is the last moment that has been looked at, so that none is found twice.
    pub fn next(
        &mut self,
        cursor: &mut Cursor,
        goal: &Goal,
        limit: Limit,
        seen: &mut Option<Moment>,
    ) -> Option<Finding> {
        loop {
            let counters = cursor.machine().counters();
            if seen.replace(counters.steps) != Some(counters.steps)
                && let Some(pause) = self.look(cursor.machine(), goal)
            {
                return Some(Finding {
                    pause,
                    moment: counters.steps,
                });
            }
            if limit.is_reached(counters) || self.looks_left == 0 || cursor.console().is_full() {
                return None;
            }
            self.looks_left -= 1;
            let stop = if self.arm(cursor, goal) && !self.is_trapped {
                cursor.run(limit, self.log)
            } else {
                match self.step(cursor) {
                    Ok(Some(pause)) => {
                        return Some(Finding {
                            pause,
                            moment: counters.steps,
                        });
                    }
                    Ok(None) => Stop::Limit,
                    Err(stop) => stop,
                }
            };
            self.is_trapped = stop == Stop::Trap;
            if let Some(pause) = Pause::from_stop(stop) {
                return Some(Finding {
                    pause,
                    moment: cursor.now(),
                });
            }
        }
    }

    fn look(&self, machine: &dyn Machine, goal: &Goal) -> Option<Pause> {
        if machine.is_halted() {
            return Some(Pause::Halted);
        }
        if self.sites.binary_search(&machine.pc()).is_ok() {
            let view = View {
                program: self.program,
                machine,
                frame: &Frame::innermost(machine),
            };
            if let Some(pause) = self
                .breakpoints
                .iter()
                .find_map(|it| verdict(it, &view, || Pause::Breakpoint(it.id)))
            {
                return Some(pause);
            }
        }
        goal.is_met(machine).then_some(Pause::Arrived)
    }

    /// Answers whether the machine can be trusted to stop wherever something may be found.
    fn arm(&mut self, cursor: &mut Cursor, goal: &Goal) -> bool {
        let Some(guards) = &self.guards else {
            return false;
        };
        let machine = cursor.machine();
        let detour = goal
            .detour(machine)
            .map(|index| machine.calls().as_slice()[index].step);
        if let Some((_, runs_freely)) = self.armed.filter(|&(armed, _)| armed == detour) {
            return runs_freely;
        }
        let runs_freely = goal
            .traps(machine)
            .is_some_and(|traps| cursor.arm(&[&*traps, &self.sites].concat(), guards));
        self.armed = Some((detour, runs_freely));
        runs_freely
    }

    /// Runs one instruction, and sees whether it changed anything that is watched.
    fn step(&mut self, cursor: &mut Cursor) -> Result<Option<Pause>, Stop> {
        self.is_trapped = false;
        let sample = |&(_, watch): &(_, &Watch)| {
            watch
                .sample(self.program, cursor.machine())
                .map(|(_, number)| number)
        };
        self.samples.clear();
        self.samples.extend(self.watches.iter().map(sample));
        let look = |machine: &dyn Machine, effects: &Effects| {
            self.watches
                .iter()
                .zip(&self.samples)
                .find_map(|(&(owner, watch), &before)| {
                    let view = View {
                        program: self.program,
                        machine,
                        frame: &Frame::innermost(machine),
                    };
                    let difference = watch.difference(before, effects, &view)?;
                    match owner {
                        Some(owner) => {
                            verdict(owner, &view, || Pause::Watchpoint(owner.id, difference))
                        }
                        None => Some(Pause::Origin(difference)),
                    }
                })
        };
        cursor.step_and_look(&mut self.effects, self.log, look)
    }
}

fn verdict(breakpoint: &Breakpoint, view: &View, pause: impl FnOnce() -> Pause) -> Option<Pause> {
    match breakpoint.holds(view) {
        Ok(holds) => holds.then(pause),
        Err(why) => Some(Pause::BadCondition(breakpoint.id, why)),
    }
}
