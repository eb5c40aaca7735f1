//! What an expression stands for, before it is known whether it will be read or written.
//!
//! `x + 1` is only a value. But `x`, `a[i]` and `*p` are *places*, which C calls lvalues: they can
//! be read, and also be assigned to or have their address taken.

use crate::machine::TypeId;
use crate::machines::lion::lang::tree::{Expression, Place};

pub enum Operand {
    Value(Expression),
    Place(TypedPlace),
}

pub struct TypedPlace {
    pub place: Place,
    pub type_id: TypeId,
    pub access: Access,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Writable,
    /// A `const` array or struct, or a part of one.
    ReadOnly,
}

impl Operand {
    /// The place in memory that `address` points to.
    pub fn at(address: Expression, type_id: TypeId, access: Access) -> Self {
        Self::Place(TypedPlace {
            place: Place::Memory(address),
            type_id,
            access,
        })
    }

    pub fn type_id(&self) -> TypeId {
        match self {
            Self::Value(value) => value.type_id,
            Self::Place(place) => place.type_id,
        }
    }
}
