//! Helpers with which any target can test its compiler: programs to try, what they should do, and
//! a check of what the debugger would show of them.

mod debug_check;
mod evaluator;
pub mod random;

pub use debug_check::check_debug_info;
pub use evaluator::{Shifts, evaluate, operate};
