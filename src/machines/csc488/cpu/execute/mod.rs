//! What each instruction does. Single steps and the fast path both come here.
//!
//! `instructions` has the meanings, in terms of the pushes, pops, reads and writes of `executor`.
//!
//! Nearly every method is `#[inline(always)]`. If the fast path made even one real call with the
//! executor, its fields would have to live in the host's memory instead of its registers.

mod executor;
mod input;
mod instructions;

pub use executor::Executor;
