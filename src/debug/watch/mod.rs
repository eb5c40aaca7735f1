//! Tells whether an instruction changed something. Watchpoints and `origin` both ask that.
//!
//! There are two ways. What stays at one address is watched *there*: the machine runs at full speed
//! until something writes to that memory, so writes through pointers are seen too. Anything else (a
//! register, a sum, a variable that moves) is *sampled*: worked out before and after an
//! instruction, and compared. `sensing` finds the instructions at which that is worth doing.
//!
//! A local variable's cells and register are only lent to it. Before its declaration and after its
//! block or its call has ended, they hold other things, which are none of the watch's business.
//!
//! `subject` says what is watched, and `aiming` works that out from what the user typed.
//! `noticing` finds each `difference` that an instruction makes to it.

mod aiming;
mod condition;
mod difference;
mod noticing;
mod sensing;
mod subject;

pub use condition::WatchCondition;
pub use difference::Difference;
pub use noticing::Before;
pub use subject::Watch;
