//! The calls in progress, noted as they happen, so that a backtrace needs no debug info.
//!
//! This is a shadow stack: the core pushes an entry at each call, and pops it when a jump goes to
//! that entry's return address. It is kept outside the machine's memory, so it stays right even
//! when a program has overwritten its own stack.
//!
//! A program may also call without ever returning, and that must not fill the host's memory. A real
//! recursion gives itself away by moving the stack pointer, since each call has to keep its return
//! address somewhere. So it is remembered whole, while of other calls the oldest are forgotten.

use super::Address;

/// This many calls are always remembered.
const FIRST_ROOM: usize = 8192;
/// Beyond that, room is added or calls are forgotten this many at a time.
const BATCH: usize = 4096;
/// Not even a recursion gets more room, since every checkpoint holds a copy.
const MOST_ROOM: usize = 65_536;
/// A return may skip this many calls that never returned themselves.
const MOST_SKIPPED: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Call {
    /// How many instructions had run before the calling one. This identifies the call.
    pub step: u64,
    /// Where the calling instruction is.
    pub site: Address,
    pub target: Address,
    pub return_address: Address,
    /// The stack pointer just before the call.
    pub stack_pointer: Address,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CallStack {
    calls: Vec<Call>,
    /// How long `calls` may grow.
    room: usize,
    forgotten: usize,
}

impl Default for CallStack {
    fn default() -> Self {
        Self::new()
    }
}

impl CallStack {
    const fn new() -> Self {
        Self {
            calls: Vec::new(),
            room: FIRST_ROOM,
            forgotten: 0,
        }
    }

    /// The call stack of a machine that has no calls.
    pub fn empty() -> &'static Self {
        static EMPTY: CallStack = CallStack::new();
        &EMPTY
    }

    #[inline]
    pub fn enter(&mut self, call: Call) {
        if self.calls.len() == self.room {
            self.make_room();
        }
        self.calls.push(call);
    }

    /// If so, [`Self::enter`] only stores the call. A caller that has asked lets the compiler drop
    /// the rest.
    #[inline(always)]
    pub const fn has_room(&self) -> bool {
        self.calls.len() != self.room && self.calls.len() != self.calls.capacity()
    }

    /// The same for [`Self::leave`].
    #[inline(always)]
    pub fn expects_return_to(&self, target: Address) -> bool {
        let latest = self.calls.last();
        latest.is_some_and(|call| call.return_address == target)
    }

    /// Notes an indirect jump to `target`, which is a return if a recent call expects it there.
    #[inline]
    pub fn leave(&mut self, target: Address) {
        let returned = self.calls.pop_if(|call| call.return_address == target);
        if returned.is_none() {
            self.leave_several(target);
        }
    }

    #[cold]
    fn leave_several(&mut self, target: Address) {
        let mut recent = self.calls.iter().rev().take(MOST_SKIPPED + 1);
        if let Some(skipped) = recent.position(|call| call.return_address == target) {
            let remaining = self.calls.len() - skipped - 1;
            self.calls.truncate(remaining);
        }
    }

    #[cold]
    fn make_room(&mut self) {
        let latest = &self.calls[self.calls.len() - BATCH..];
        let first_pointer = latest[0].stack_pointer;
        let stack_growth = first_pointer.abs_diff(latest[BATCH - 1].stack_pointer);
        let is_recursion = stack_growth as usize >= BATCH - 1;
        if is_recursion && self.room < MOST_ROOM {
            self.room += BATCH;
        } else {
            self.calls.drain(..BATCH);
            self.forgotten += BATCH;
        }
    }

    /// How many calls have been forgotten since reset.
    pub const fn forgotten(&self) -> usize {
        self.forgotten
    }

    /// Counts the forgotten calls too.
    pub fn depth(&self) -> usize {
        self.forgotten + self.calls.len()
    }

    /// Where the routine that is running starts. `None` in the main program.
    #[inline]
    pub fn routine(&self) -> Option<Address> {
        self.calls.last().map(|call| call.target)
    }

    /// The calls still remembered, outermost first.
    pub fn as_slice(&self) -> &[Call] {
        &self.calls
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.calls.as_slice())
    }
}
