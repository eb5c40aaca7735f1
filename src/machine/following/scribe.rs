//! The follower that notes what a statement writes, for comparing two runs.

use super::core::Core;
use crate::machine::{
    Address, AddressTable, Bits, Console, Limit, Location, Observer, Place, RegisterId, Stop,
};
use crate::source::LineNumber;
use std::ops::Range;

pub struct Scribe {
    /// The line that starts at each address. It stops on arriving at one.
    pub stops: AddressTable<Option<LineNumber>>,
    /// The memory whose changes it notes.
    pub noted: Range<Address>,
    /// The first and the last cell of each of those changes. They pile up until they are taken.
    pub changed: Vec<[Address; 2]>,
    /// What it has seen written since this was last taken.
    pub written: Written,
    /// The address of the last instruction that it ran or tried to.
    pub last_pc: Address,
    /// Where it has left the machine, which saves asking that.
    pub pc: Address,
    pub steps: u64,
}

/// Errs on the side of having been written.
#[derive(Clone, Copy, Default)]
pub struct Written {
    /// A bit for each register.
    registers: u64,
    memory: bool,
}

impl Written {
    pub const EVERYTHING: Self = Self {
        registers: u64::MAX,
        memory: true,
    };

    #[inline]
    pub const fn may_include(self, location: Location) -> bool {
        if let Location::Register(id) = location {
            return self.registers & bit_of(id) != 0;
        }
        self.memory || matches!(location, Location::Relative { .. })
    }
}

#[inline(always)]
const fn bit_of(register: RegisterId) -> u64 {
    1 << (register as u32 % u64::BITS)
}

impl Scribe {
    /// Also stops just after an instruction that prints.
    pub(super) fn follow(
        &mut self,
        core: &mut impl Core,
        limit: Limit,
        console: &mut Console,
    ) -> Result<(), Stop> {
        let outcome = self.run(core, limit, console);
        self.pc = core.pc();
        self.steps = core.counters().steps;
        outcome
    }

    #[inline(always)]
    fn run(
        &mut self,
        core: &mut impl Core,
        limit: Limit,
        console: &mut Console,
    ) -> Result<(), Stop> {
        let written = console.written();
        while !limit.is_reached(core.counters()) {
            self.last_pc = core.pc();
            core.perform(console, self)?;
            if self.stops.get(core.pc()).is_some() || console.written() != written {
                return Err(Stop::Trap);
            }
        }
        Ok(())
    }
}

impl Observer for Scribe {
    #[inline(always)]
    fn wrote(&mut self, place: Place, old: Bits, new: Bits) {
        if let Place::Register(id) = place {
            self.written.registers |= bit_of(id);
            return;
        }
        self.written.memory = true;
        let cells = place.addresses();
        if old != new && cells.start < self.noted.end && self.noted.start < cells.end {
            self.changed.push([cells.start, cells.end - 1]);
        }
    }
}
