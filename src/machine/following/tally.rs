//! The follower that counts, for the profile.

use super::core::Core;
use crate::machine::{
    Address, AddressTable, CallStack, Console, Counters, Image, Limit, Observer, Ran, Rider, Stop,
    Unobserved,
};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cost {
    /// Of a line, how often execution came to it; otherwise how many instructions ran.
    pub executions: u64,
    pub cycles: u64,
}

impl Cost {
    #[inline(always)]
    pub const fn between(start: Counters, end: Counters) -> Self {
        Self {
            executions: end.steps - start.steps,
            cycles: end.cycles - start.cycles,
        }
    }

    #[inline(always)]
    pub const fn add(&mut self, other: Self) {
        self.executions += other.executions;
        self.cycles += other.cycles;
    }
}

pub struct Tally {
    pub instructions: AddressTable<Cost>,
    /// The cost of each routine, kept at the address where it starts.
    pub routines: AddressTable<Cost>,
    pub main_program: Cost,
    stay: Stay,
}

/// A stay in one routine, which is charged for all of it at its end.
#[derive(Clone, Copy, Default)]
struct Stay {
    routine: Option<Address>,
    depth: usize,
    since: Counters,
}

impl Stay {
    #[inline]
    fn starting(since: Counters, calls: &CallStack) -> Self {
        Self {
            routine: calls.routine(),
            depth: calls.as_slice().len(),
            since,
        }
    }
}

impl Tally {
    pub fn new(image: &Image) -> Self {
        Self {
            instructions: AddressTable::with_window(image.main_code()),
            routines: AddressTable::with_window(image.main_code()),
            main_program: Cost::default(),
            stay: Stay::default(),
        }
    }

    /// `routine` is where it starts, or `None` for the main program.
    #[inline]
    pub fn charge_routine(&mut self, routine: Option<Address>, cost: Cost) {
        match routine {
            Some(entry) => self.routines.get_mut(entry).add(cost),
            None => self.main_program.add(cost),
        }
    }

    #[inline(never)]
    fn end_stay(&mut self, now: Counters, calls: &CallStack) {
        self.charge_routine(self.stay.routine, Cost::between(self.stay.since, now));
        self.stay = Stay::starting(now, calls);
    }

    /// Stops just after an instruction that prints.
    pub(super) fn follow(
        &mut self,
        core: &mut impl Core,
        limit: Limit,
        console: &mut Console,
    ) -> Result<(), Stop> {
        self.stay = Stay::starting(core.counters(), core.calls());
        let written = console.written();
        while !limit.is_reached(core.counters()) {
            self.step(core, console)?;
            if console.written() != written {
                return Err(Stop::Trap);
            }
            core.sprint(limit, console, self);
        }
        self.end_stay(core.counters(), core.calls());
        Ok(())
    }

    fn step(&mut self, core: &mut impl Core, console: &mut Console) -> Result<(), Stop> {
        let pc = core.pc();
        let before = core.counters();
        let outcome = core.perform(console, &mut Unobserved);
        // Whatever stopped it, the counters tell whether the instruction happened.
        let cost = Cost::between(before, core.counters());
        self.instructions.get_mut(pc).add(cost);
        self.end_stay(core.counters(), core.calls());
        outcome
    }
}

impl Observer for Tally {}

impl Rider for Tally {
    #[inline(always)]
    fn may_run(&self, pc: Address) -> bool {
        self.instructions.is_in_window(pc)
    }

    #[inline(always)]
    fn ran(&mut self, ran: Ran) -> bool {
        if let Some(cost) = self.instructions.window_entry_mut(ran.pc) {
            cost.executions += 1;
            cost.cycles += ran.cycles;
        }
        if let Some(calls) = ran.calls
            && calls.as_slice().len() != self.stay.depth
        {
            self.end_stay(ran.counters, calls);
        }
        true
    }
}
