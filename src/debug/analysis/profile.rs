//! Where a run spent its time.

use super::idling::Executed;
use super::study::{Study, Subject};
use crate::debug::{Moment, routine_name};
use crate::machine::following::{Cost, Follower, Tally};
use crate::machine::{Address, Effects, Limit, Listing, Program};
use crate::source::LineNumber;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// When there are more moments of output than this, every other is forgotten.
const MOST_OUTPUT_MOMENTS: usize = 2000;

/// What a routine ran itself, without the routines that it called.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RoutineCost {
    pub name: String,
    pub cost: Cost,
}

pub struct Profile {
    tally: Tally,
    total_cycles: u64,
    output_moments: Vec<Moment>,
    /// Output that comes within this many instructions of the last is not noted.
    output_gap: Moment,
}

impl Study for Profile {
    fn step(&mut self, subject: &mut Subject, effects: &mut Effects) {
        let machine = subject.cursor.machine();
        let pc = machine.pc();
        let routine = machine.calls().routine();
        let before = machine.counters();
        let written = subject.cursor.console().written();
        // Whatever stopped it, the counters tell whether the instruction happened.
        let _ = subject.cursor.step(effects, subject.log);
        let cost = Cost::between(before, subject.cursor.machine().counters());
        self.note_repeats(Executed { pc, routine, cost }, 1);
        if cost.executions > 0 && subject.cursor.console().written() != written {
            self.note_output(before.steps);
        }
    }

    fn hurry(&mut self, subject: &mut Subject, limit: Limit) {
        let before = subject.cursor.machine().counters();
        let written = subject.cursor.console().written();
        let follower = Follower::Tally(&mut self.tally);
        subject.cursor.follow(follower, limit, subject.log);
        let after = subject.cursor.machine().counters();
        self.total_cycles += after.cycles - before.cycles;

        let console = subject.cursor.console();
        if console.written() != written && !console.has_prompted() && after.steps > before.steps {
            self.note_output(after.steps - 1);
        }
    }

    fn note_repeats(&mut self, executed: Executed, times: u64) {
        let cost = Cost {
            executions: executed.cost.executions * times,
            cycles: executed.cost.cycles * times,
        };
        self.tally.instructions.get_mut(executed.pc).add(cost);
        self.tally.charge_routine(executed.routine, cost);
        self.total_cycles += cost.cycles;
    }
}

impl Profile {
    pub(super) fn new(program: &Program) -> Self {
        Self {
            tally: Tally::new(&program.image),
            total_cycles: 0,
            output_moments: Vec::new(),
            output_gap: 0,
        }
    }

    fn note_output(&mut self, moment: Moment) {
        if let Some(&last) = self.output_moments.last()
            && moment - last <= self.output_gap
        {
            return;
        }
        self.output_moments.push(moment);
        if self.output_moments.len() > MOST_OUTPUT_MOMENTS {
            self.output_moments = self.output_moments.iter().copied().step_by(2).collect();
            self.output_gap = moment / MOST_OUTPUT_MOMENTS as Moment;
        }
    }

    /// When the program printed. In a run that prints a lot, only some of the moments.
    pub fn output_moments(&self) -> &[Moment] {
        &self.output_moments
    }

    pub fn at(&self, address: Address) -> Cost {
        self.tally.instructions.get(address)
    }

    /// The most executions of any instruction.
    pub fn peak(&self) -> u64 {
        let executions = self.tally.instructions.values().map(|cost| cost.executions);
        executions.max().unwrap_or(0)
    }

    pub const fn total_cycles(&self) -> u64 {
        self.total_cycles
    }

    /// Every line that has code, even if it never ran.
    pub fn by_line(&self, listing: &Listing) -> BTreeMap<LineNumber, Cost> {
        let mut lines: BTreeMap<LineNumber, Cost> = BTreeMap::new();
        for range in listing.ranges() {
            let line = lines.entry(range.line).or_default();
            for (_, cost) in self.tally.instructions.entries_in(range.addresses.clone()) {
                line.cycles += cost.cycles;
            }
            if range.is_stop {
                line.executions += self.at(range.addresses.start).executions;
            }
        }
        // A line that is never stopped at, such as a routine's heading, has still run.
        for range in listing.ranges() {
            let line = lines.entry(range.line).or_default();
            let entries = self.at(range.addresses.start).executions;
            line.executions = line.executions.max(entries);
        }
        lines
    }

    /// The routines that ran, costliest first.
    pub fn by_routine(&self, program: &Program) -> Vec<RoutineCost> {
        let mut costs = vec![(None, self.tally.main_program)];
        for (entry, cost) in self.tally.routines.entries_in(0..Address::MAX) {
            costs.push((Some(entry), cost));
        }
        let mut routines = Vec::new();
        for (entry, cost) in costs {
            if cost.executions > 0 {
                let name = routine_name(program, entry);
                routines.push(RoutineCost { name, cost });
            }
        }
        routines.sort_by_key(|routine| Reverse(routine.cost.cycles));
        routines
    }
}
