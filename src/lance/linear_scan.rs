//! Linear-scan register allocation, after Poletto and Sarkar.
//!
//! The scan takes the live intervals in order of their start, as a hotel takes its guests. At each
//! start it first frees the machine registers of the intervals that have ended, and then gives the
//! newcomer one that is free. Those that have started and not yet ended are *active*, and no two
//! active intervals ever have the same register.
//!
//! When every register is taken, one interval is *spilled*: its value will live in memory. That
//! changes the code, so the registers of such a scan are of no use. It still goes on to the end, to
//! find all the other spills that it can before the code is rewritten.

use super::intervals::{Interval, Point};
use super::ir::{Code, TargetInstruction, Virtual};
use super::spill::{Choice, Crowding, Cut, Rewritten, Spills};
use crate::machine::RegisterId;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A guess at how many times a loop goes round.
pub const ROUNDS_PER_LOOP: u64 = 8;
/// Deeper loops count as this deep, so that a cost cannot overflow.
const DEEPEST_COUNTED_LOOP: u32 = 10;

/// The machine register for each virtual one, and the zero register for those with no interval.
/// `None` if they did not all fit, and then `spills` has grown.
pub fn scan<I: TargetInstruction>(
    rewritten: &Rewritten<I>,
    intervals: &[Interval],
    spills: &mut Spills,
) -> Option<Vec<RegisterId>> {
    let usable = I::usable_registers();
    let register_count = rewritten.code.register_count();
    let mut scan = Scan {
        code: &rewritten.code,
        origins: &rewritten.origins,
        spills,
        has_spilled: false,
        waiting: intervals.iter().cloned().map(Reverse).collect(),
        active: Vec::new(),
        tenants: vec![Tenant::Nobody; usable.len()],
        slots: vec![None; register_count],
    };
    while let Some(Reverse(interval)) = scan.waiting.pop() {
        scan.admit(interval);
    }
    if scan.has_spilled {
        return None;
    }

    let mut registers = Vec::with_capacity(register_count);
    for slot in scan.slots {
        match slot {
            Some(slot) => registers.push(usable[slot]),
            None => registers.push(I::ZERO_REGISTER),
        }
    }
    Some(registers)
}

/// A machine register, as an index into the target's usable ones.
type Slot = usize;

/// What a machine register holds, or held last.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Tenant {
    Nobody,
    Active,
    DeadTemporary,
    DeadVariable,
}

struct Scan<'a, I> {
    code: &'a Code<I>,
    /// See [`Rewritten::origins`].
    origins: &'a [usize],
    spills: &'a mut Spills,
    has_spilled: bool,
    /// The intervals that are still to start. A heap gives its greatest item first, so `Reverse`
    /// makes it give the earliest.
    waiting: BinaryHeap<Reverse<Interval>>,
    active: Vec<Interval>,
    /// What occupies each slot.
    tenants: Vec<Tenant>,
    /// The slot that each virtual register has been given, if any.
    slots: Vec<Option<Slot>>,
}

impl<I: TargetInstruction> Scan<'_, I> {
    /// Finds a machine register for the interval that starts next.
    fn admit(&mut self, interval: Interval) {
        let newcomer = interval.register;
        let now = interval.start;
        while let Some(ended) = self.active.iter().position(|active| active.end < now) {
            self.release(ended);
        }

        // The rest of an interval that was cut comes here too, and its old slot is gone.
        self.slots[newcomer.0] = None;
        self.active.push(interval);
        if self.active.len() > self.tenants.len() {
            let spilled = self.spill_one(now);
            if spilled == newcomer {
                return;
            }
        }

        let slot = self.free_slot_for(newcomer);
        self.tenants[slot] = Tenant::Active;
        self.slots[newcomer.0] = Some(slot);
    }

    /// Takes the interval at `index` out of the active ones, and frees its machine register.
    fn release(&mut self, index: usize) -> Interval {
        let interval = self.active.swap_remove(index);
        if let Some(slot) = self.slots[interval.register.0] {
            self.tenants[slot] = if self.code.is_variable(interval.register) {
                Tenant::DeadVariable
            } else {
                Tenant::DeadTemporary
            };
        }
        interval
    }

    /// Any free one would be correct. But a dead variable's register is taken last, so that the
    /// debugger can go on showing its value. And temporaries keep to the registers that they have
    /// used before, which leaves the untouched ones, still 0, for variables.
    fn free_slot_for(&self, register: Virtual) -> Slot {
        let preferences = if self.code.is_variable(register) {
            [Tenant::Nobody, Tenant::DeadTemporary, Tenant::DeadVariable]
        } else {
            [Tenant::DeadTemporary, Tenant::Nobody, Tenant::DeadVariable]
        };
        for wanted in preferences {
            if let Some(slot) = self.tenants.iter().position(|&tenant| tenant == wanted) {
                return slot;
            }
        }
        unreachable!("there are no more active intervals than registers")
    }

    /// Spills an active interval, which may be the newest, and gives its virtual register.
    fn spill_one(&mut self, now: Point) -> Virtual {
        self.has_spilled = true;
        let Some(index) = self.cheapest_variable() else {
            return self.cut_the_last_needed(now);
        };
        let interval = self.release(index);
        let uses = self.cost(&interval);
        self.send_to_memory(interval.register, now, Choice::UsedLeast { uses });
        interval.register
    }

    /// Only the first reason is kept, as that is what took it out of the registers.
    fn send_to_memory(&mut self, register: Virtual, now: Point, choice: Choice) {
        if self.spills.in_memory.contains(register) {
            return;
        }
        self.spills.in_memory.insert(register);
        let line = self.code.steps[now.step()].line;
        let crowding = Crowding { line, choice };
        self.spills.crowdings.insert(register, crowding);
    }

    /// The index of the active variable that is used least. Of equals, it is the one that ends
    /// last, since that frees a register for longest.
    fn cheapest_variable(&self) -> Option<usize> {
        let indexes = 0..self.active.len();
        let variables = indexes.filter(|&index| self.code.is_variable(self.active[index].register));
        variables.min_by_key(|&index| {
            let interval = &self.active[index];
            // Tuples compare by their first part, and then by the next if those are equal.
            (
                self.cost(interval),
                Reverse(interval.end),
                interval.register,
            )
        })
    }

    /// A guess at how often a run reads or writes the interval's register.
    fn cost(&self, interval: &Interval) -> u64 {
        let mut cost = 0;
        for mention in &interval.mentions {
            let loop_depth = self.code.steps[mention.step()].loop_depth;
            cost += ROUNDS_PER_LOOP.pow(loop_depth.min(DEEPEST_COUNTED_LOOP));
        }
        cost
    }

    /// For when only temporaries and copies are active. The one whose next mention is furthest away
    /// waits in memory until then, and the rest of its interval joins the queue again.
    fn cut_the_last_needed(&mut self, now: Point) -> Virtual {
        let indexes = 0..self.active.len();
        let last_needed = indexes.max_by_key(|&index| next_mention(&self.active[index], now));
        let mut interval = self.release(last_needed.expect("the newest interval is active"));
        let resumes = next_mention(&interval, now).expect("only a variable outlives its mentions");

        let register = interval.register;
        let original = self.code.original(register);
        self.send_to_memory(original, now, Choice::NeededLast);
        self.spills.cuts.insert(Cut {
            register: original,
            step: self.origins[resumes.step()],
        });

        interval.start = resumes;
        self.waiting.push(Reverse(interval));
        register
    }
}

fn next_mention(interval: &Interval, now: Point) -> Option<Point> {
    let mut mentions = interval.mentions.iter().copied();
    mentions.find(|&mention| mention >= now)
}
