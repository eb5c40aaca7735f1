//! Where a motion means to end, if no breakpoint comes first.

use super::Stride;
use crate::debug::{Frame, Moment};
use crate::machine::{Address, Call, Machine, Program};

/// A return may skip calls that never returned, so this many more return addresses are trapped.
const SKIPPED_RETURNS: usize = 8;

pub struct Goal {
    /// In order. `None` for any address.
    addresses: Option<Vec<Address>>,
    /// The moments of the calls that it may end in, in order. `None` for any call. Comparing calls rather than
    /// depths keeps `next` out of a second call that the same line makes.
    calls: Option<Vec<Moment>>,
    /// How many more times it has to be met.
    pub count: u64,
}

impl Goal {
    pub fn nowhere() -> Self {
        Self::at(Vec::new())
    }

    pub fn at(mut addresses: Vec<Address>) -> Self {
        addresses.sort_unstable();
        Self {
            addresses: Some(addresses),
            calls: None,
            count: 1,
        }
    }

    /// Anywhere in the frame with this index, or in one further out.
    pub fn in_frame(machine: &dyn Machine, index: usize) -> Self {
        let calls = machine.calls().as_slice();
        let kept = &calls[..calls.len().saturating_sub(index)];
        Self {
            addresses: None,
            calls: Some(kept.iter().map(|call| call.step).collect()),
            count: 1,
        }
    }

    pub fn is_any_instruction(stride: Stride, program: &Program) -> bool {
        stride == Stride::Instruction || stride == Stride::Line && program.debug.listing().is_none()
    }

    pub fn stride(
        stride: Stride,
        count: u64,
        program: &Program,
        machine: &dyn Machine,
        selected: &Frame,
    ) -> Self {
        let listing = program
            .debug
            .listing()
            .filter(|_| matches!(stride, Stride::Line | Stride::LineOverCalls));
        let calls = match stride {
            Stride::Instruction | Stride::Line => None,
            Stride::InstructionOverCalls => Self::in_frame(machine, 0).calls,
            // Before a compiled program's first line there is only start-up code, whose call is not one to skip.
            Stride::LineOverCalls if listing.is_some() && program.line_of(machine).is_none() => {
                None
            }
            Stride::LineOverCalls => Self::in_frame(machine, selected.index).calls,
        };
        Self {
            addresses: listing.map(|listing| listing.stops().collect()),
            calls,
            count,
        }
    }

    pub fn is_met(&self, machine: &dyn Machine) -> bool {
        let is_at = |addresses: &Vec<Address>| addresses.binary_search(&machine.pc()).is_ok();
        self.addresses.as_ref().is_none_or(is_at) && self.detour(machine).is_none()
    }

    /// The index of the outermost call that has to return before the goal can be met.
    pub fn detour(&self, machine: &dyn Machine) -> Option<usize> {
        let (allowed, calls) = (self.calls.as_ref()?, machine.calls().as_slice());
        let index = calls.partition_point(|call| allowed.binary_search(&call.step).is_ok());
        (index < calls.len()).then_some(index)
    }

    /// The addresses at which to look again, or `None` to look after every instruction.
    pub fn traps(&self, machine: &dyn Machine) -> Option<Vec<Address>> {
        let Some(index) = self.detour(machine) else {
            return self.addresses.clone();
        };
        let returning = &machine.calls().as_slice()[index.saturating_sub(SKIPPED_RETURNS)..=index];
        Some(
            returning
                .iter()
                .map(|call: &Call| call.return_address)
                .collect(),
        )
    }
}
