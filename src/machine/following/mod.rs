//! Looks at every instruction, or at every trap, without leaving the core.
//!
//! The debugger knows a machine only as a `dyn Machine`, so each question that it asks is a call
//! through a pointer, and a [step](super::Machine::step) writes down all that happened. That costs
//! many times what the instruction does. A *follower* is a short loop that is generic over the
//! [`Core`] instead. Rust compiles a copy of it for each machine, in which its questions and its
//! [`Observer`](super::Observer) melt into the instruction's own code. Where it can, it even
//! goes along on the fast path, as a [`Rider`](super::Rider).
//!
//! A follower decides nothing. It deals with what is plainly of no interest, and stops with
//! [`Stop::Trap`] for the debugger to look at the rest.

mod core;
mod scribe;
mod sentry;
mod tally;

pub use core::Core;
pub use scribe::{Scribe, Written};
pub use sentry::{Contents, Sentry, Strictness};
pub use tally::{Cost, Tally};

use super::{Console, Limit, Machine, Stop, Unobserved};

pub enum Follower<'a> {
    Tally(&'a mut Tally),
    Sentry(&'a mut Sentry),
    Scribe(&'a mut Scribe),
    /// Runs at full speed, and passes each trap at which this answers that there is nothing to stop
    /// for. The others heed no traps, and none heeds guards.
    Filter(&'a mut dyn FnMut(&dyn Machine) -> bool),
}

/// A machine that followers can go along with. Every [`Core`] is one.
pub trait Followable: Machine {
    /// As [`Machine::run`], but `follower` sees each instruction.
    fn follow(&mut self, follower: Follower, limit: Limit, console: &mut Console) -> Stop;
}

impl<C: Core> Followable for C {
    fn follow(&mut self, follower: Follower, limit: Limit, console: &mut Console) -> Stop {
        if self.is_halted() {
            return Stop::Halted;
        }
        let outcome = match follower {
            Follower::Tally(tally) => tally.follow(self, limit, console),
            Follower::Sentry(sentry) => sentry.follow(self, limit, console),
            Follower::Scribe(scribe) => scribe.follow(self, limit, console),
            Follower::Filter(may_pass) => filter(self, may_pass, limit, console),
        };
        match outcome {
            Ok(()) => Stop::Limit,
            Err(stop) => stop,
        }
    }
}

fn filter(
    core: &mut impl Core,
    may_pass: &mut dyn FnMut(&dyn Machine) -> bool,
    limit: Limit,
    console: &mut Console,
) -> Result<(), Stop> {
    while !limit.is_reached(core.counters()) && !console.is_full() {
        if !core.is_at_trap() {
            let stop = core.run(limit, console);
            if stop != Stop::Trap {
                return Err(stop);
            }
        }
        if !may_pass(core) {
            return Err(Stop::Trap);
        }
        core.perform(console, &mut Unobserved)?;
        // This is quicker to start than a run, and the next trap is often near.
        core.sprint(limit, console, &mut Unobserved);
    }
    Ok(())
}
