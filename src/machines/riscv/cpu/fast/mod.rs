//! The fast path, which runs a program while nothing watches single instructions.
//!
//! Decoding a word takes longer than most instructions do, and so does choosing the arm of a
//! `match`. So the `cache` decodes each word once, and the `routines` run several instructions for
//! each `match`.
//!
//! The invariant is that the state is always what stepping would have made it. Whatever is rare is
//! not begun here, but left to the caller: a system call, a fault, a trap, a store into the text, a
//! stack that has to grow, and code outside the text.

mod cache;
pub mod routines;

pub use cache::Cache;

use super::execute::Executor;
use super::state::State;
use crate::machine::{Address, Rider};
use routines::{LONGEST_SEQUENCE, Pause, dispatch};
use std::ops::Range;

/// Runs some instructions, none of which writes to `guarded`. The count of steps is below `limit`
/// before, and still is afterwards.
pub fn run(
    state: &mut State,
    cache: &mut Cache,
    guarded: &Range<Address>,
    limit: u64,
    rider: &mut impl Rider,
) {
    let deadline = limit.saturating_sub(LONGEST_SEQUENCE as u64);
    while run_decoded(state, cache, guarded, deadline, rider) == Pause::Undecoded {
        cache.decode(state.progress.pc, &state.storage.memory.code);
    }
}

/// Never inlined, so that the hot loop has all the host's registers to itself.
#[inline(never)]
fn run_decoded(
    state: &mut State,
    cache: &Cache,
    guarded: &Range<Address>,
    deadline: u64,
    rider: &mut impl Rider,
) -> Pause {
    let near_text = Reach::of(&cache.addresses());
    let near_guard = Reach::of(guarded);
    let mut executor = Executor {
        storage: &mut state.storage,
        progress: state.progress,
        observer: rider,
        may_write: |address, _| !near_text.has(address) && !near_guard.has(address),
    };
    let pause = dispatch(
        &mut executor,
        cache.addresses().start,
        cache.slots(),
        deadline,
    );
    state.progress = executor.progress;
    pause
}

/// The addresses from which a store of any width may touch a range.
#[derive(Clone, Copy)]
struct Reach {
    start: Address,
    length: u32,
}

impl Reach {
    fn of(range: &Range<Address>) -> Self {
        let start = range.start.saturating_sub(3);
        Self {
            start,
            length: range.end - start,
        }
    }

    /// An address below the start wraps round to a huge number, so one test does for both sides.
    #[inline(always)]
    const fn has(self, address: Address) -> bool {
        address.wrapping_sub(self.start) < self.length
    }
}
