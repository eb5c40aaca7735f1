//! What each instruction does. Single steps and the fast path both come here.
//!
//! `instructions` has the meanings, and `terminal` those of `in` and `out`, in terms of the pushes,
//! pops, loads and stores of `executor`.
//!
//! All that the fast path uses is `#[inline(always)]`. If it made even one real call with the
//! executor, its fields would have to live in the host's memory instead of its registers.

mod executor;
mod instructions;
mod terminal;

pub use executor::Executor;
