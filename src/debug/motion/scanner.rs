//! Runs a cursor forwards, and finds the moments that are worth stopping at.
//!
//! Looking at every instruction would be a hundred times slower than running. So the scanner *arms*
//! the machine: it sets a trap at each address where a breakpoint or the goal might hold, and a
//! guard on each watched register and piece of memory. The machine runs at full speed to the next
//! of those, and only there does the scanner look. The invariant is that nothing worth stopping at
//! can happen between two looks. Where traps and guards cannot promise that, as for a watched `*p +
//! 1`, it goes one step at a time.

use super::goal::Goal;
use crate::debug::expression::Formula;
use crate::debug::history::{Cursor, Past, Tripwires};
use crate::debug::watch::Before;
use crate::debug::{Breakpoint, Breakpoints, Frame, Moment, Pause, Trigger, View, Watch};
use crate::machine::following::Follower;
use crate::machine::{Address, Effects, Limit, Machine, Program, Stop};

/// A slice also ends after this many looks, as they are what takes the time.
const LOOKS_A_SLICE: u32 = 20_000;

#[derive(Clone)]
pub struct Finding {
    pub pause: Pause,
    /// Where a backward search stops for it. For a change, that is before the instruction, while
    /// the cursor is already after it.
    pub moment: Moment,
}

/// What a scanner looks out for, besides the goal.
#[derive(Clone, Copy)]
pub enum Sought<'a> {
    Breakpoints(&'a Breakpoints),
    /// Only a change of this.
    Origin(&'a Watch),
}

struct Watcher<'a> {
    watch: &'a Watch,
    /// `None` in a search for an origin.
    watchpoint: Option<&'a Breakpoint>,
    /// How it stood just before the instruction that is being stepped.
    before: Before,
}

/// How the machine was last armed.
#[derive(Clone, Copy)]
struct Armed {
    /// The moment of the call that the goal was waiting to return from.
    detour: Option<Moment>,
    can_run_freely: bool,
}

/// One slice of a search. Breakpoints may have changed since the last, so each starts afresh.
pub struct Scanner<'a> {
    program: &'a Program,
    past: Past<'a>,
    goal: &'a Goal,
    /// The breakpoints that are not watchpoints.
    breakpoints: Vec<&'a Breakpoint>,
    /// The addresses of those breakpoints, in order.
    sites: Vec<Address>,
    /// The sites at which only a condition can stop the machine, each with that condition.
    formulas: Vec<(Address, Formula)>,
    watchers: Vec<Watcher<'a>>,
    /// Those of the watches. `None` if one of them cannot be left to the machine.
    tripwires: Option<Tripwires>,
    armed: Option<Armed>,
    /// A machine that stands at a trap cannot run: it has to be stepped past.
    is_at_trap: bool,
    looks_left: u32,
    effects: Effects,
}

impl<'a> Scanner<'a> {
    pub fn new(
        program: &'a Program,
        past: Past<'a>,
        machine: &dyn Machine,
        goal: &'a Goal,
        sought: Sought<'a>,
    ) -> Self {
        let mut scanner = Self {
            program,
            past,
            goal,
            breakpoints: Vec::new(),
            sites: Vec::new(),
            formulas: Vec::new(),
            watchers: Vec::new(),
            tripwires: None,
            armed: None,
            is_at_trap: false,
            looks_left: LOOKS_A_SLICE,
            effects: Effects::default(),
        };
        match sought {
            Sought::Origin(watch) => scanner.add_watcher(watch, None),
            Sought::Breakpoints(breakpoints) => {
                for breakpoint in breakpoints.enabled() {
                    scanner.add_breakpoint(breakpoint);
                }
            }
        }
        scanner.sites.sort_unstable();
        scanner.formulas = scanner.compile_conditions(machine);
        scanner.tripwires = scanner.tripwires_of_watches(machine);
        scanner
    }

    fn add_breakpoint(&mut self, breakpoint: &'a Breakpoint) {
        match &breakpoint.trigger {
            Trigger::Change(watch) => self.add_watcher(watch, Some(breakpoint)),
            Trigger::Reach(_) => {
                self.breakpoints.push(breakpoint);
                self.sites.extend(breakpoint.addresses());
            }
        }
    }

    fn add_watcher(&mut self, watch: &'a Watch, watchpoint: Option<&'a Breakpoint>) {
        self.watchers.push(Watcher {
            watch,
            watchpoint,
            before: Before::Absent,
        });
    }

    fn compile_conditions(&self, machine: &dyn Machine) -> Vec<(Address, Formula)> {
        let mut formulas = Vec::new();
        for same_sites in self.sites.chunk_by(|first, second| first == second) {
            if let &[site] = same_sites
                && !self.goal.may_be_at(site)
            {
                let mut breakpoints = self.breakpoints.iter();
                let formula =
                    breakpoints.find_map(|one| one.formula_at(site, self.program, machine));
                formulas.extend(formula.map(|formula| (site, formula)));
            }
        }
        formulas
    }

    fn tripwires_of_watches(&self, machine: &dyn Machine) -> Option<Tripwires> {
        let frame = Frame::innermost(machine);
        let view = View::new(self.program, machine, &frame);
        let mut tripwires = Tripwires::default();
        for watcher in &self.watchers {
            tripwires.add(watcher.watch.tripwires(&view)?);
        }
        Some(tripwires)
    }

    /// Runs to the next finding. `None` at `limit`, or when the slice has done enough.
    /// `last_look` is the last moment that has been looked at, so that none is found twice.
    pub fn next_finding(
        &mut self,
        cursor: &mut Cursor,
        limit: Limit,
        last_look: &mut Option<Moment>,
    ) -> Option<Finding> {
        loop {
            let counters = cursor.machine().counters();
            let moment = counters.steps;
            if *last_look != Some(moment) {
                *last_look = Some(moment);
                if let Some(pause) = self.look(cursor.machine()) {
                    return Some(Finding { pause, moment });
                }
            }
            if limit.is_reached(counters) || self.looks_left == 0 || cursor.console().is_full() {
                return None;
            }
            self.looks_left -= 1;

            let can_run_freely = self.arm(cursor);
            let finding = if can_run_freely && !self.is_at_trap {
                let stop = self.run(cursor, limit);
                self.note_stop(stop, cursor)
            } else {
                self.take_one_step(cursor)
            };
            if finding.is_some() {
                return finding;
            }
        }
    }

    /// A breakpoint in a loop may be passed millions of times before its condition holds. So if a
    /// look is all that a trap needs, the machine takes it without leaving the core.
    fn run(&self, cursor: &mut Cursor, limit: Limit) -> Stop {
        if !self.watchers.is_empty() || self.goal.goes_by_calls() {
            return cursor.run(limit, self.past.log);
        }
        let mut may_pass = |machine: &dyn Machine| {
            self.fails_its_condition(machine) || self.look(machine).is_none()
        };
        cursor.follow(Follower::Filter(&mut may_pass), limit, self.past.log)
    }

    fn fails_its_condition(&self, machine: &dyn Machine) -> bool {
        let pc = machine.pc();
        let here = self.formulas.iter().find(|(site, _)| *site == pc);
        here.is_some_and(|(_, formula)| formula.value(machine) == Some(0))
    }

    fn take_one_step(&mut self, cursor: &mut Cursor) -> Option<Finding> {
        self.is_at_trap = false;
        let moment = cursor.now();
        match self.step(cursor) {
            Ok(Some(pause)) => Some(Finding { pause, moment }),
            Ok(None) => None,
            Err(stop) => self.note_stop(stop, cursor),
        }
    }

    /// Gives a finding if the program itself caused the stop.
    fn note_stop(&mut self, stop: Stop, cursor: &Cursor) -> Option<Finding> {
        self.is_at_trap = stop == Stop::Trap;
        let pause = Pause::from_stop(stop)?;
        let moment = cursor.now();
        Some(Finding { pause, moment })
    }

    /// Why the machine should stop before its next instruction, if it should.
    fn look(&self, machine: &dyn Machine) -> Option<Pause> {
        if machine.is_halted() {
            return Some(Pause::Halted);
        }
        if self.sites.binary_search(&machine.pc()).is_ok() {
            let frame = Frame::innermost(machine);
            let view = View::new(self.program, machine, &frame);
            for breakpoint in &self.breakpoints {
                match breakpoint.holds(&view) {
                    Ok(false) => {}
                    Ok(true) => return Some(Pause::Breakpoint(breakpoint.id)),
                    Err(refusal) => return Some(Pause::BadCondition(breakpoint.id, refusal)),
                }
            }
        }
        if self.goal.has_lost_track(machine) {
            return Some(Pause::LostTrack);
        }
        if self.goal.is_met(machine) {
            return Some(Pause::Arrived);
        }
        None
    }

    /// Sets the traps and guards. Answers whether the machine can then be trusted to stop wherever
    /// something may be found.
    fn arm(&mut self, cursor: &mut Cursor) -> bool {
        let Some(of_watches) = &self.tripwires else {
            return false;
        };
        // The goal's traps change only when a detour starts or ends.
        let machine = cursor.machine();
        let calls = machine.calls().as_slice();
        let detour = self.goal.detour(machine).map(|index| calls[index].step);
        if let Some(armed) = self.armed
            && armed.detour == detour
        {
            return armed.can_run_freely;
        }
        let can_run_freely = match self.goal.traps(machine) {
            Some(traps) => {
                let mut tripwires = of_watches.clone();
                tripwires.traps.extend(traps);
                tripwires.traps.extend(&self.sites);
                cursor.arm(tripwires)
            }
            None => false,
        };
        self.armed = Some(Armed {
            detour,
            can_run_freely,
        });
        can_run_freely
    }

    /// Runs one instruction, and gives a pause if it changed something that is watched.
    fn step(&mut self, cursor: &mut Cursor) -> Result<Option<Pause>, Stop> {
        for watcher in &mut self.watchers {
            watcher.before = watcher
                .watch
                .before(self.program, cursor.machine(), &mut self.past);
        }
        let past = &mut self.past;
        cursor.step_and_look(&mut self.effects, past.log, |machine, effects| {
            let mut watchers = self.watchers.iter();
            watchers.find_map(|watcher| watcher.pause_after(effects, self.program, machine, past))
        })
    }
}

impl Watcher<'_> {
    /// Why to stop after the instruction that has just had `effects`, if there is a reason.
    fn pause_after(
        &self,
        effects: &Effects,
        program: &Program,
        machine: &dyn Machine,
        past: &mut Past,
    ) -> Option<Pause> {
        let frame = Frame::innermost(machine);
        let view = View::new(program, machine, &frame);
        let difference = self.watch.difference(self.before, effects, &view, past)?;
        let Some(watchpoint) = self.watchpoint else {
            return Some(Pause::Origin(difference));
        };
        if !self.watch.is_news(&difference) {
            return None;
        }
        match watchpoint.holds_after_change(program, machine, past) {
            Ok(false) => None,
            Ok(true) => Some(Pause::Watchpoint(watchpoint.id, difference)),
            Err(refusal) => Some(Pause::BadCondition(watchpoint.id, refusal)),
        }
    }
}
