//! Where a run stops before a register is written.

use super::{Address, RegisterId};
use std::ops::Range;

/// It stops before each instruction in `code` that writes `register`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RegisterGuard {
    pub register: RegisterId,
    pub code: Range<Address>,
}

impl RegisterGuard {
    /// Whether any of `guards` stops the instruction at `address`, which writes `written`.
    pub fn any_stops(guards: &[Self], address: Address, written: Option<RegisterId>) -> bool {
        let mut guards = guards.iter();
        guards.any(|guard| Some(guard.register) == written && guard.code.contains(&address))
    }
}
