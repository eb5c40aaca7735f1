//! Where a motion means to end, if no breakpoint comes first.
//!
//! A goal has two halves: at which addresses, and within which calls. `step` wants the start of any
//! line, in any call. `next` wants the same addresses, but only in a call that was already in
//! progress when it set out. A call is known by the moment at which it was made. Comparing those,
//! rather than depths, keeps `next` out of a second call that the same line makes.

use super::Stride;
use crate::debug::{Frame, Moment};
use crate::machine::{Address, Machine, Program};

/// A return may skip calls that never returned, so this many more return addresses are trapped.
const SKIPPED_RETURNS: usize = 8;

pub struct Goal {
    addresses: Among<Address>,
    calls: Among<Moment>,
    /// How many calls the machine had forgotten when the motion set out.
    forgotten: usize,
}

enum Among<T> {
    Any,
    /// In ascending order.
    These(Vec<T>),
}

impl Goal {
    /// A goal that is never met.
    pub fn nowhere() -> Self {
        Self::at(Vec::new())
    }

    pub fn at(mut addresses: Vec<Address>) -> Self {
        addresses.sort_unstable();
        Self {
            addresses: Among::These(addresses),
            calls: Among::Any,
            forgotten: 0,
        }
    }

    /// Anywhere in the frame with this index, or in one further out.
    pub fn in_frame(machine: &dyn Machine, index: usize) -> Self {
        Self {
            addresses: Among::Any,
            calls: calls_leading_to(machine, index),
            forgotten: machine.calls().forgotten(),
        }
    }

    /// The end of one stride from the `selected` frame.
    pub fn of_stride(
        stride: Stride,
        program: &Program,
        machine: &dyn Machine,
        selected: &Frame,
    ) -> Self {
        let listing = program.debug.listing();
        let addresses = match (stride, listing) {
            (Stride::Line | Stride::LineOverCalls, Some(listing)) => {
                Among::These(listing.stops().collect())
            }
            _ => Among::Any,
        };
        // Before a compiled program's first line there is only start-up code, and its call of the
        // main routine is not one to go over.
        let is_starting_up = listing.is_some() && program.line_of(machine).is_none();
        let calls = match stride {
            Stride::Instruction | Stride::Line => Among::Any,
            Stride::InstructionOverCalls => calls_leading_to(machine, 0),
            Stride::LineOverCalls if is_starting_up => Among::Any,
            Stride::LineOverCalls => calls_leading_to(machine, selected.index),
        };
        let forgotten = machine.calls().forgotten();
        Self {
            addresses,
            calls,
            forgotten,
        }
    }

    pub const fn goes_by_calls(&self) -> bool {
        matches!(self.calls, Among::These(_))
    }

    /// Whether calls that it goes by have been forgotten, so that it might be met in a wrong one.
    pub fn has_lost_track(&self, machine: &dyn Machine) -> bool {
        self.goes_by_calls() && machine.calls().forgotten() != self.forgotten
    }

    pub fn may_be_at(&self, address: Address) -> bool {
        match &self.addresses {
            Among::Any => true,
            Among::These(addresses) => addresses.binary_search(&address).is_ok(),
        }
    }

    pub fn is_met(&self, machine: &dyn Machine) -> bool {
        self.may_be_at(machine.pc()) && self.detour(machine).is_none()
    }

    /// A *detour* is a call that has to return before the goal can be met. This gives the index of
    /// the outermost in the machine's calls.
    pub fn detour(&self, machine: &dyn Machine) -> Option<usize> {
        let Among::These(allowed) = &self.calls else {
            return None;
        };
        let calls = machine.calls().as_slice();
        let index = calls.partition_point(|call| allowed.binary_search(&call.step).is_ok());
        if index < calls.len() {
            Some(index)
        } else {
            None
        }
    }

    /// The addresses at which to look again, or `None` to look after every instruction. On a detour
    /// only its return matters, so the call runs at full speed.
    pub fn traps(&self, machine: &dyn Machine) -> Option<Vec<Address>> {
        if let Some(index) = self.detour(machine) {
            let first = index.saturating_sub(SKIPPED_RETURNS);
            let returning = &machine.calls().as_slice()[first..=index];
            return Some(returning.iter().map(|call| call.return_address).collect());
        }
        match &self.addresses {
            Among::Any => None,
            Among::These(addresses) => Some(addresses.clone()),
        }
    }
}

/// The call that made the frame with this index, and the calls around that one.
fn calls_leading_to(machine: &dyn Machine, frame_index: usize) -> Among<Moment> {
    let calls = machine.calls().as_slice();
    let outer = &calls[..calls.len().saturating_sub(frame_index)];
    Among::These(outer.iter().map(|call| call.step).collect())
}
