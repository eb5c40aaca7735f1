//! A value is where something is kept, and how to read it. It holds no contents of its own, so the
//! same value can be read now, read as it was before a step, or changed.

use crate::machine::{Address, RegisterId, TypeId};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Value {
    pub storage: Storage,
    pub shape: Shape,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    Register(RegisterId),
    Memory(Address),
    /// Nowhere that can be changed, like the result of a sum.
    Computed(i64),
}

/// How to read a value. Saves store this, so it is part of a file format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Shape {
    /// A word, read as a signed number.
    Signed,
    /// A word, read as an unsigned number.
    Unsigned,
    /// One cell, unsigned.
    Cell,
    /// A type of the program's own.
    Declared(TypeId),
    /// What `&` makes, which the program need not have a type for.
    PointerTo(TypeId),
}

impl Value {
    pub const fn number(number: i64) -> Self {
        Self {
            storage: Storage::Computed(number),
            shape: Shape::Signed,
        }
    }

    pub const fn pointer(address: i64, target: TypeId) -> Self {
        Self {
            storage: Storage::Computed(address),
            shape: Shape::PointerTo(target),
        }
    }

    pub const fn in_memory(address: Address, shape: Shape) -> Self {
        Self {
            storage: Storage::Memory(address),
            shape,
        }
    }

    pub const fn word_at(address: Address) -> Self {
        Self::in_memory(address, Shape::Signed)
    }

    pub const fn cell_at(address: Address) -> Self {
        Self::in_memory(address, Shape::Cell)
    }
}
