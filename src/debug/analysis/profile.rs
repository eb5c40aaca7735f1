//! Where a run spent its time.

use super::address_table::AddressTable;
use crate::debug::routine_name;
use crate::machine::{Address, Listing, Program};
use crate::source::LineNumber;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// One run of one instruction.
#[derive(Clone, Copy)]
pub struct Executed {
    pub pc: Address,
    /// Where the routine that it ran in starts, or `None` in the main program.
    pub routine: Option<Address>,
    pub cycles: u64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cost {
    /// Of a line, how often execution came to it; otherwise how many instructions ran.
    pub executions: u64,
    pub cycles: u64,
}

impl Cost {
    fn add(&mut self, executed: Executed, times: u64) {
        self.executions += times;
        self.cycles += executed.cycles * times;
    }
}

/// What a routine ran itself, without the routines that it called.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RoutineCost {
    pub name: String,
    pub cost: Cost,
}

#[derive(Default)]
pub struct Profile {
    instructions: AddressTable<Cost>,
    /// The cost of each routine, kept at the address where it starts.
    routines: AddressTable<Cost>,
    main_program: Cost,
    total: Cost,
}

impl Profile {
    #[inline]
    pub(super) fn count(&mut self, executed: Executed, times: u64) {
        let routine = match executed.routine {
            Some(entry) => self.routines.get_mut(entry),
            None => &mut self.main_program,
        };
        routine.add(executed, times);
        self.instructions.get_mut(executed.pc).add(executed, times);
        self.total.add(executed, times);
    }

    pub fn at(&self, address: Address) -> Cost {
        self.instructions.get(address)
    }

    /// The most executions of any instruction.
    pub fn peak(&self) -> u64 {
        let executions = self.instructions.values().map(|cost| cost.executions);
        executions.max().unwrap_or(0)
    }

    pub fn total_cycles(&self) -> u64 {
        self.total.cycles
    }

    /// Every line that has code, even if it never ran.
    pub fn by_line(&self, listing: &Listing) -> BTreeMap<LineNumber, Cost> {
        let mut lines: BTreeMap<LineNumber, Cost> = BTreeMap::new();
        for range in listing.ranges() {
            let line = lines.entry(range.line).or_default();
            for (_, cost) in self.instructions.entries_in(range.addresses.clone()) {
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
        let mut costs = vec![(None, self.main_program)];
        for (entry, cost) in self.routines.entries_in(0..Address::MAX) {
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
