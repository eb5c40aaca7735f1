//! Which sequence starts at which address, and the loop that performs them.
//!
//! The plan is filled in as the program runs: the first walk over an address picks the longest
//! sequence that matches the code there. Every planned sequence matches the code as it is now, and
//! none covers a trap. So when the code or the traps change, the whole plan is forgotten.

use super::sequence::{LONGEST_SEQUENCE, Performer, Sequence};
use crate::machine::Address;

/// `CELLS` is the size of the memory that holds the code. It is part of the type so that the
/// compiler knows that the PC is below it in a sprint, and drops the checks on reading operands.
pub struct Plan<S, const CELLS: usize> {
    /// The sequence that starts at each address.
    starts: Box<[Option<S>; CELLS]>,
    /// Has an entry for each address that may be planned.
    visited: Vec<bool>,
    /// In ascending order.
    traps: Vec<Address>,
}

impl<S: Sequence, const CELLS: usize> Plan<S, CELLS> {
    /// A plan for the first `length` cells, which no sprint may write to.
    pub fn new(length: usize) -> Self {
        Self {
            starts: Box::new([None; CELLS]),
            visited: vec![false; length],
            traps: Vec::new(),
        }
    }

    /// Call this when the code has changed.
    pub fn forget(&mut self) {
        self.starts[..self.visited.len()].fill(None);
        self.visited.fill(false);
    }

    /// Leaves the cells from `length` on to single steps, so that they may change.
    pub fn shorten(&mut self, length: usize) {
        if length < self.visited.len() {
            self.forget();
            self.visited.truncate(length);
        }
    }

    pub fn set_traps(&mut self, addresses: &[Address]) {
        let mut traps = addresses.to_vec();
        traps.sort_unstable();
        if traps != self.traps {
            self.traps = traps;
            self.forget();
        }
    }

    pub fn is_trapped(&self, address: usize) -> bool {
        self.traps.binary_search(&(address as Address)).is_ok()
    }

    /// On the first visit to `start`, picks the longest sequence that starts there.
    #[inline]
    pub fn visit(&mut self, start: usize, opcode_at: impl Fn(usize) -> Option<S::Opcode>) {
        if self.visited.get(start) == Some(&false) {
            self.plan_from(start, opcode_at);
        }
    }

    #[cold]
    fn plan_from(&mut self, start: usize, opcode_at: impl Fn(usize) -> Option<S::Opcode>) {
        self.visited[start] = true;
        let ahead = self.opcodes_ahead(start, opcode_at);
        let all = S::ALL.iter().copied();
        let matching = all.filter(|sequence| ahead.starts_with(sequence.opcodes()));
        self.starts[start] = matching.max_by_key(|sequence| sequence.opcodes().len());
    }

    /// The opcodes from `start` on, as far as a sequence may reach.
    fn opcodes_ahead(
        &self,
        start: usize,
        opcode_at: impl Fn(usize) -> Option<S::Opcode>,
    ) -> Vec<S::Opcode> {
        let mut opcodes = Vec::with_capacity(LONGEST_SEQUENCE);
        let mut address = start;
        while opcodes.len() < LONGEST_SEQUENCE && !self.is_trapped(address) {
            let Some(opcode) = opcode_at(address) else {
                break;
            };
            address += S::length_of(opcode);
            if address > self.visited.len() {
                break;
            }
            opcodes.push(opcode);
        }
        opcodes
    }

    /// Performs sequences while there is one at the PC. It stops short of `last_step`, so there is
    /// always room for the walk that follows.
    ///
    /// This is inlined, with all that it calls, so that `core` is a local variable of one function.
    /// Only then can the compiler keep its fields in the host's registers.
    #[inline(always)]
    pub fn sprint(&self, core: &mut impl Performer<Opcode = S::Opcode>, last_step: u64) {
        let starts = &*self.starts;
        let last_start = last_step.saturating_sub(LONGEST_SEQUENCE as u64);
        while core.position().steps < last_start {
            let Some(&Some(sequence)) = starts.get(core.position().pc) else {
                break;
            };
            if sequence.perform(core).is_err() {
                break;
            }
        }
    }
}
