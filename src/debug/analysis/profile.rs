//! Where a run spent its time.

use super::idling::Executed;
use crate::debug::frames::routine_name;
use crate::machine::{Address, Listing, Program};
use crate::source::LineNumber;
use std::cmp::Reverse;
use std::collections::BTreeMap;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cost {
    /// Of a line, how often execution came to it; otherwise how many instructions ran.
    pub executions: u64,
    pub cycles: u64,
}

#[derive(Default)]
pub struct Profile {
    by_address: Vec<Cost>,
    /// The main program, then each routine at its address plus one.
    by_routine: Vec<Cost>,
}

impl Profile {
    #[inline]
    pub(super) fn count(
        &mut self,
        Executed {
            pc,
            routine,
            cycles,
        }: Executed,
        times: u64,
    ) {
        let routine = routine.map_or(0, |entry| entry as usize + 1);
        for (costs, index) in [
            (&mut self.by_address, pc as usize),
            (&mut self.by_routine, routine),
        ] {
            if costs.len() <= index {
                costs.resize(index + 1, Cost::default());
            }
            costs[index].executions += times;
            costs[index].cycles += cycles * times;
        }
    }

    pub fn at(&self, address: Address) -> Cost {
        self.by_address
            .get(address as usize)
            .copied()
            .unwrap_or_default()
    }

    /// The most executions of any instruction.
    pub fn peak(&self) -> u64 {
        self.by_address
            .iter()
            .map(|cost| cost.executions)
            .max()
            .unwrap_or(0)
    }

    pub fn total_cycles(&self) -> u64 {
        self.by_routine.iter().map(|cost| cost.cycles).sum()
    }

    /// Every line that has code, even if it never ran.
    pub fn by_line(&self, listing: &Listing) -> BTreeMap<LineNumber, Cost> {
        let mut lines = BTreeMap::<_, (Cost, u64)>::new();
        for range in listing.ranges() {
            let (cost, busiest) = lines.entry(range.line).or_default();
            let ran =
                range.addresses.start..range.addresses.end.min(self.by_address.len() as Address);
            cost.cycles += ran.map(|address| self.at(address).cycles).sum::<u64>();
            let entries = self.at(range.addresses.start).executions;
            cost.executions += if range.is_stop { entries } else { 0 };
            *busiest = entries.max(*busiest);
        }
        // A line that is never stopped at, such as a routine's heading, has still run.
        let settle = |(cost, busiest): (Cost, u64)| Cost {
            executions: cost.executions.max(busiest),
            ..cost
        };
        lines
            .into_iter()
            .map(|(line, counted)| (line, settle(counted)))
            .collect()
    }

    /// What each routine ran itself, without the routines that it called, costliest first.
    pub fn by_routine(&self, program: &Program) -> Vec<(String, Cost)> {
        let ran = (0..)
            .zip(&self.by_routine)
            .filter(|(_, cost)| cost.executions > 0);
        let mut routines: Vec<_> = ran
            .map(|(index, &cost): (Address, _)| (routine_name(program, index.checked_sub(1)), cost))
            .collect();
        routines.sort_by_key(|&(_, cost)| Reverse(cost.cycles));
        routines
    }
}
