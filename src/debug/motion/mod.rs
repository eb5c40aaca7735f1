//! Moving through time.
//!
//! Every motion is a search for the nearest moment that something wants to stop at: the motion's
//! own `goal`, or a breakpoint. A search is done in slices of a few milliseconds, so that a window
//! stays responsive.
//!
//! `request` says what the user can ask for, and `search` plans it. Going `forward`, the present
//! runs until the `scanner` finds such a moment. Going `backward`, a scout runs forwards through
//! ever earlier stretches of history, and the present then travels to the last one that it saw.

mod backward;
mod context;
mod forward;
mod goal;
mod origin;
mod request;
mod scanner;
mod search;

pub use context::Context;
pub use request::{Direction, Motion, Stride};
pub use search::Search;
