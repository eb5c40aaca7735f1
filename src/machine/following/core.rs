//! What a follower needs from a machine, beyond what the debugger does.

use crate::machine::{Console, Limit, Machine, Observer, Rider, Stop};

/// This cannot be part of [`Machine`]: a trait with a generic method has no `dyn` form.
pub trait Core: Machine + Sized {
    /// As [`Machine::step`], with any observer, for a machine that has not halted. Mark it
    /// `#[inline(always)]`, so that it becomes part of the follower's loop.
    fn perform(&mut self, console: &mut Console, observer: &mut impl Observer) -> Result<(), Stop>;

    fn is_at_trap(&self) -> bool;

    /// Runs some instructions on the fast path, or none, and never passes `limit`. It ends before
    /// a trap, and before an instruction that uses the console, halts or faults.
    fn sprint(&mut self, limit: Limit, console: &mut Console, rider: &mut impl Rider);
}
