//! How something rides along on a core's fast path.

use super::{Address, CallStack, Counters, Observer, Unobserved};
use std::ops::Range;

/// An observer that is also told of each whole instruction. A fast path is generic over this, and
/// in its copy for [`Unobserved`] nothing is left of it.
pub trait Rider: Observer {
    /// If not, the fast path ends before the instruction.
    #[inline(always)]
    fn may_run(&self, _pc: Address) -> bool {
        true
    }

    /// Answers whether the fast path may go on.
    #[inline(always)]
    fn ran(&mut self, _ran: Ran) -> bool {
        true
    }
}

impl Rider for Unobserved {}

/// An instruction that has just run, and the machine as it has left it.
pub struct Ran<'a> {
    pub pc: Address,
    /// How many it took.
    pub cycles: u64,
    pub counters: Counters,
    /// `None` if it cannot have been a call or a return.
    pub calls: Option<&'a CallStack>,
    /// As [`Machine::stack_in_use`](super::Machine::stack_in_use).
    pub stack: Range<Address>,
}
