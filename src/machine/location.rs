//! Where a value is kept. Saves store this, so its shape is a file format.

use super::{Address, RegisterId};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Location {
    /// For a caller's frame, the debugger takes the register as it was at the call.
    Register(RegisterId),
    Memory(Address),
    /// In memory at a register's value plus `offset`, wrapped to the register's width.
    Relative {
        base: RegisterId,
        offset: i32,
    },
    Constant(i64),
}
