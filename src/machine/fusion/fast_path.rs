//! Runs a machine by sprints and walks in turn.

use super::guard::Guard;
use super::plan::Plan;
use super::sequence::{Position, Sequence};
use crate::machine::{Console, Limit, Stop};

/// What the fast path needs from a machine whose sequences are `S`, and whose code is in a memory
/// of `CELLS` cells.
pub trait Sprinter<S: Sequence, const CELLS: usize> {
    fn position(&self) -> Position;

    fn is_halted(&self) -> bool;

    /// `None` if no whole instruction is at `address`.
    fn opcode_at(&self, address: usize) -> Option<S::Opcode>;

    /// Runs [`Plan::sprint`]. Mark it `#[inline(always)]`, so that a constant guard is seen as one.
    fn sprint(
        &mut self,
        plan: &mut Plan<S, CELLS>,
        guard: Guard,
        last_step: u64,
        console: &mut Console,
    );

    /// Runs one instruction, with every check.
    fn walk(&mut self, guard: Guard, console: &mut Console) -> Result<(), Stop>;
}

/// What a machine keeps in order to run fast. None of it is part of a snapshot.
pub struct FastPath<S, const CELLS: usize> {
    pub plan: Plan<S, CELLS>,
    pub guard: Guard,
}

impl<S: Sequence, const CELLS: usize> FastPath<S, CELLS> {
    pub fn new(code_length: usize) -> Self {
        Self {
            plan: Plan::new(code_length),
            guard: Guard::NONE,
        }
    }

    /// Does what [`Machine::run`](crate::machine::Machine::run) promises.
    pub fn run(
        &mut self,
        machine: &mut impl Sprinter<S, CELLS>,
        limit: Limit,
        console: &mut Console,
    ) -> Stop {
        if machine.is_halted() {
            return Stop::Halted;
        }
        while !limit.is_reached(machine.position().counters()) {
            self.sprint(machine, limit.steps, console);

            let pc = machine.position().pc;
            if self.plan.is_trapped(pc) {
                return Stop::Trap;
            }
            self.plan.visit(pc, |address| machine.opcode_at(address));
            if let Err(stop) = machine.walk(self.guard, console) {
                return stop;
            }
            if console.is_full() {
                break;
            }
        }
        Stop::Limit
    }

    /// Never inlined, so that the hot loop has the host's registers to itself.
    #[inline(never)]
    fn sprint(
        &mut self,
        machine: &mut impl Sprinter<S, CELLS>,
        last_step: u64,
        console: &mut Console,
    ) {
        // Both arms mean the same. But each becomes a copy of the loop, and from the usual one the
        // compiler removes every check for a guard.
        match self.guard {
            Guard::NONE => machine.sprint(&mut self.plan, Guard::NONE, last_step, console),
            guard => machine.sprint(&mut self.plan, guard, last_step, console),
        }
    }
}
