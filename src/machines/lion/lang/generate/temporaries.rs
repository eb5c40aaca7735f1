//! The *temporaries*: the registers that hold the values of an expression that is half worked out.
//!
//! In `a * b + f(c)`, the product has to wait somewhere while `f(c)` is worked out. A value is a
//! [`Sum`], so adding a constant to it costs nothing until it is needed. If its base is a
//! temporary, the value owns that register, and whoever uses the value up must free it.
//!
//! A value that must outlast the evaluation of another is *held*, on a stack. When the temporaries
//! run out, or a call would overwrite them, held values are *spilled*: stored in the frame, to be
//! loaded again on their release. The oldest goes first, since it will be needed last. So the
//! invariant is that the bottom of the stack needs no temporary, and that spilled values leave the
//! frame in the opposite order to that in which they came. Between statements all are free.
//!
//! This file only keeps the books. [`super::values`] emits the instructions.

use crate::machines::lion::lang::instruction::{Register, Sum};

#[derive(Default)]
pub struct Temporaries {
    is_taken: [bool; Register::TEMPORARIES.len()],
    /// Oldest first.
    held: Vec<Held>,
    /// So many of the oldest held values are *settled*: known not to be in a temporary.
    settled: usize,
}

pub struct Held {
    pub value: Sum,
    /// The offset in the frame at which its base now is.
    pub spilled_to: Option<i32>,
}

impl Temporaries {
    /// The lowest that is free.
    pub fn take(&mut self) -> Option<Register> {
        let index = self.is_taken.iter().position(|is_taken| !is_taken)?;
        self.is_taken[index] = true;
        Some(Register::TEMPORARIES[index])
    }

    /// Does nothing to a register that is not a temporary.
    pub fn free(&mut self, register: Register) {
        if let Some(index) = index_of(register) {
            self.is_taken[index] = false;
        }
    }

    pub fn push_held(&mut self, value: Sum) {
        self.held.push(Held {
            value,
            spilled_to: None,
        });
    }

    pub fn pop_held(&mut self) -> Held {
        let newest = self.held.pop().expect("each release follows a hold");
        self.settled = self.settled.min(self.held.len());
        newest
    }

    pub fn has_unsettled(&self) -> bool {
        self.settled < self.held.len()
    }

    /// Gives the oldest unsettled value, which the caller must spill if it is in a temporary.
    pub fn settle_next(&mut self) -> &mut Held {
        let oldest = &mut self.held[self.settled];
        self.settled += 1;
        oldest
    }
}

pub fn is_temporary(register: Register) -> bool {
    index_of(register).is_some()
}

fn index_of(register: Register) -> Option<usize> {
    Register::TEMPORARIES
        .iter()
        .position(|&temporary| temporary == register)
}
