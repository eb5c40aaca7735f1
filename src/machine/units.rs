//! The words in which every machine is measured.

use serde::{Deserialize, Serialize};

/// The index of a memory cell. A cell is the smallest thing that has an address: a byte on some
/// machines, a whole word on others.
pub type Address = u32;

/// The bits of a register or memory cell, zero-extended.
pub type Bits = u32;

/// An index into a model's list of registers. Saves store these, so a model's order is fixed.
pub type RegisterId = u8;

/// Which memory an address is in. On a machine with one memory, both name that memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Space {
    Code,
    Data,
}
