//! The follower that notes what a statement writes, for comparing two runs.

use super::core::Core;
use crate::machine::{Address, AddressTable, Bits, Console, Limit, Observer, Place, Stop};
use crate::source::LineNumber;
use std::ops::Range;

pub struct Scribe {
    /// The line that starts at each address. It stops on arriving at one.
    pub stops: AddressTable<Option<LineNumber>>,
    /// The memory whose changes it notes.
    pub noted: Range<Address>,
    /// The first and the last cell of each of those changes. They pile up until they are taken.
    pub changed: Vec<[Address; 2]>,
    /// The address of the last instruction that it ran or tried to.
    pub last_pc: Address,
}

impl Scribe {
    /// Also stops just after an instruction that prints.
    pub(super) fn follow(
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
        let cells = place.addresses();
        if old != new && cells.start < self.noted.end && self.noted.start < cells.end {
            self.changed.push([cells.start, cells.end - 1]);
        }
    }
}
