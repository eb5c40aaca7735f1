//! How often each edge of the control-flow graph has been taken, up to the present.
//!
//! Both ends of every edge are trapped, and an edge is taken when one trap is met just one step
//! after another. The counts of two stretches of the run add up. So to follow the present forwards
//! the new stretch is counted and added, and to follow it backwards the lost one is counted and
//! taken away.

use super::rover::Rover;
use crate::debug::Moment;
use crate::debug::history::{History, Tripwires};
use crate::machine::following::Follower;
use crate::machine::{Address, Block, Flow, FlowGraph, Limit, Machine, Program, Setup, Stop};
use std::collections::HashMap;

/// This many steps take a few milliseconds to count.
const SLICE: Moment = 100_000;

/// From one instruction straight to another.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Hop {
    from: Address,
    to: Address,
}

pub struct EdgeCounts {
    rover: Rover,
    traps: Vec<Address>,
    counts: HashMap<Hop, u64>,
    /// The counts are those of the run up to here.
    reached: Moment,
}

impl EdgeCounts {
    pub(in crate::debug) fn new(
        graph: &FlowGraph,
        program: &Program,
        setup: &Setup,
        history: &History,
    ) -> Self {
        let mut traps = Vec::new();
        for block in &graph.blocks {
            traps.extend([block.start(), block.last().address]);
        }
        traps.dedup();
        Self {
            rover: Rover::new(program, setup, history),
            traps,
            counts: HashMap::new(),
            reached: 0,
        }
    }

    pub const fn reached(&self) -> Moment {
        self.reached
    }

    /// How often execution has gone from one block to the other. `present` is the machine at the
    /// moment that has been reached.
    pub fn between(&self, from: &Block, to: &Block, present: &dyn Machine) -> u64 {
        let last = from.last();
        let Flow::Call(routine) = last.flow else {
            return self.count_of(last.address, to.start());
        };
        // The edge after a call is taken when that call returns.
        let calls = present.calls().as_slice().iter();
        let unreturned = calls.filter(|call| call.site == last.address).count();
        let made = self.count_of(last.address, routine);
        made.saturating_sub(unreturned as u64)
    }

    fn count_of(&self, from: Address, to: Address) -> u64 {
        self.counts.get(&Hop { from, to }).copied().unwrap_or(0)
    }

    /// Does a slice of the work of getting to the present. Answers whether there is no more to do.
    pub(in crate::debug) fn follow(&mut self, history: &History) -> bool {
        let now = history.now();
        let change = self.rover.notice_change(history);
        let has_lost_its_run = change.is_some_and(|moment| moment < self.reached);
        let is_start_nearer = now < self.reached / 2;
        if has_lost_its_run || is_start_nearer {
            self.counts.clear();
            self.reached = 0;
        }
        if self.reached < now {
            self.add_stretch(now.min(self.reached + SLICE), history);
        } else if self.reached > now {
            self.take_away_stretch(now.max(self.reached.saturating_sub(SLICE)), history);
        }
        self.reached == now
    }

    fn add_stretch(&mut self, end: Moment, history: &History) {
        if !self.rover.approach(self.reached, history) {
            return;
        }
        for (hop, count) in self.count_until(end, history) {
            *self.counts.entry(hop).or_default() += count;
        }
        self.reached = end;
    }

    fn take_away_stretch(&mut self, start: Moment, history: &History) {
        if !self.rover.approach(start, history) {
            return;
        }
        for (hop, count) in self.count_until(self.reached, history) {
            let total = self.counts.entry(hop).or_default();
            *total = total.saturating_sub(count);
        }
        self.reached = start;
    }

    /// The hops from where the rover stands up to `end`.
    fn count_until(&mut self, end: Moment, history: &History) -> HashMap<Hop, u64> {
        let cursor = &mut self.rover.cursor;
        cursor.arm(Tripwires {
            traps: self.traps.clone(),
            ..Tripwires::default()
        });
        let mut counter = Counter::default();
        while cursor.now() < end {
            let start = cursor.now();
            let mut look = |machine: &dyn Machine| {
                counter.look_at(machine);
                true
            };
            let limit = Limit::steps(end);
            let stop = cursor.follow(Follower::Filter(&mut look), limit, &history.log);
            cursor.discard_output();
            if cursor.now() == start && stop != Stop::Limit {
                break;
            }
        }
        counter.look_at(cursor.machine());
        counter.counts
    }
}

#[derive(Default)]
struct Counter {
    counts: HashMap<Hop, u64>,
    last_seen: Option<(Moment, Address)>,
}

impl Counter {
    fn look_at(&mut self, machine: &dyn Machine) {
        let now = machine.counters().steps;
        let to = machine.pc();
        if let Some((then, from)) = self.last_seen
            && then + 1 == now
            && !machine.is_halted()
        {
            *self.counts.entry(Hop { from, to }).or_default() += 1;
        }
        self.last_seen = Some((now, to));
    }
}
