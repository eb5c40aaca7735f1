//! Where compiled code indexes an array. Saves store this, so its shape is a file format.
//!
//! No machine checks an index, and by the time of the load or store only an address is left. So a
//! toolchain marks the last instruction at which the array's start and the distance into it can
//! still be told apart, and the debugger checks them there.

use super::{Address, Bits, Location, Machine};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Subscript {
    /// Whenever the PC is here, the program is about to use an element.
    pub address: Address,
    /// What stands before the `[` in the source.
    pub array: String,
    /// How many elements it has. `None` for a pointer, whose type does not say.
    pub length: Option<u32>,
    /// In cells.
    pub element_size: u32,
    /// The address of element 0.
    pub start: Term,
    /// The index times the size of an element.
    pub distance: Term,
}

/// The word at `location`, plus a constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Term {
    pub location: Location,
    pub plus: i32,
}

impl Term {
    pub const fn at(location: Location) -> Self {
        Self { location, plus: 0 }
    }

    pub const fn constant(number: i64) -> Self {
        Self::at(Location::Constant(number))
    }

    /// `None` if it is in memory that does not exist.
    #[inline(always)]
    pub fn value<M: Machine + ?Sized>(self, machine: &M, word_mask: Bits) -> Option<Bits> {
        let word = match self.location {
            Location::Constant(number) => number as Bits,
            Location::Register(id) => machine.register(id),
            Location::Memory(address) => machine.peek_word(address)?,
            Location::Relative { base, offset } => {
                let address = machine.register(base).wrapping_add_signed(offset);
                machine.peek_word(address & word_mask)?
            }
        };
        Some(word.wrapping_add_signed(self.plus) & word_mask)
    }
}
