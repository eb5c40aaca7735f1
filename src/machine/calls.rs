//! The calls in progress, noted as they happen, so that a backtrace needs no debug info.
//!
//! This is a shadow stack: the core pushes an entry at each call, and pops it when a jump goes to
//! that entry's return address. It is kept outside the machine's memory, so it stays right even
//! when a program has overwritten its own stack.

use super::Address;

/// A program that calls without ever returning must not fill the host's memory.
const MOST_CALLS: usize = 8192;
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

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct CallStack {
    calls: Vec<Call>,
    forgotten: usize,
}

impl CallStack {
    /// The call stack of a machine that has no calls.
    pub fn empty() -> &'static Self {
        static EMPTY: CallStack = CallStack {
            calls: Vec::new(),
            forgotten: 0,
        };
        &EMPTY
    }

    #[inline]
    pub fn enter(&mut self, call: Call) {
        if self.calls.len() == MOST_CALLS {
            self.forget_oldest();
        }
        self.calls.push(call);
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
    fn forget_oldest(&mut self) {
        self.calls.drain(..MOST_CALLS / 2);
        self.forgotten += MOST_CALLS / 2;
    }

    /// Counts the forgotten calls too.
    pub fn depth(&self) -> usize {
        self.forgotten + self.calls.len()
    }

    /// The calls still remembered, outermost first.
    pub fn as_slice(&self) -> &[Call] {
        &self.calls
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.calls.as_slice())
    }
}
