//! The fast path, which runs a program while nothing watches single instructions.
//!
//! A plain interpreter spends most of its time on finding out what to do: it fetches a word, cuts
//! it into fields, and picks an arm of a `match`. Three ideas remove most of that work:
//!
//! - `cache`: decode each word once, and keep the result.
//! - `shape`: have the compiler make a trimmed copy of the executor for each kind of instruction.
//! - `routines`: run a few instructions in a row for each `match`.
//!
//! The invariant is that the state is always what stepping would have made it. Whatever is rare
//! (input, output, a fault, a trap, a write to code) is not begun here, but left to the caller.

mod cache;
pub mod routines;
pub mod shape;

pub use cache::Cache;

use super::execute::Executor;
use super::state::State;
use crate::machine::Rider;
use routines::{Pause, dispatch};

/// Runs some instructions. The count of steps is below `limit` before, and still is afterwards.
pub fn run(state: &mut State, cache: &mut Cache, limit: u64, rider: &mut impl Rider) {
    // Between two jumps there is at most the whole image. With that much to spare, the count only
    // has to be checked at jumps.
    let longest_stretch = state.image_length as u64 + 1;
    let deadline = limit.saturating_sub(longest_stretch);
    while state.progress.steps < deadline {
        match run_decoded(state, cache, deadline, rider) {
            Pause::Undecoded => cache.decode(state.progress.pc as usize, state.image()),
            Pause::Leave => return,
        }
    }
}

/// Never inlined, so that the hot loop has all the host's registers to itself.
#[inline(never)]
fn run_decoded(state: &mut State, cache: &Cache, deadline: u64, rider: &mut impl Rider) -> Pause {
    let mut executor = Executor {
        storage: &mut state.storage,
        progress: state.progress,
        observer: rider,
        may_write: |address| cache.is_plain_data(address),
    };
    let pause = dispatch(&mut executor, cache.decoded(), deadline);
    state.progress = executor.progress;
    pause
}
