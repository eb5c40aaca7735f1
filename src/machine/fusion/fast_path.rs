//! Runs a machine by sprints and walks in turn.

use super::guard::Guard;
use super::plan::Plan;
use super::sequence::{Position, Sequence};
use crate::machine::{Console, Limit, Rider, Stop, Unobserved};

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
        rider: &mut impl Rider,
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
            if self.guard == Guard::NONE {
                self.sprint_with(machine, limit, console, &mut Unobserved);
            } else {
                self.sprint_guarded(machine, limit, console);
            }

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

    /// Does what [`Core::sprint`](crate::machine::following::Core::sprint) promises.
    #[inline(never)]
    pub fn sprint_with(
        &mut self,
        machine: &mut impl Sprinter<S, CELLS>,
        limit: Limit,
        console: &mut Console,
        rider: &mut impl Rider,
    ) {
        machine.sprint(&mut self.plan, Guard::NONE, limit.steps, console, rider);
        let pc = machine.position().pc;
        self.plan.visit(pc, |address| machine.opcode_at(address));
    }

    /// This and `sprint_with` are never inlined, so that the hot loop has the host's registers to
    /// itself. That one has a constant guard, so the compiler removes every check of it.
    #[inline(never)]
    fn sprint_guarded(
        &mut self,
        machine: &mut impl Sprinter<S, CELLS>,
        limit: Limit,
        console: &mut Console,
    ) {
        machine.sprint(
            &mut self.plan,
            self.guard,
            limit.steps,
            console,
            &mut Unobserved,
        );
    }
}
