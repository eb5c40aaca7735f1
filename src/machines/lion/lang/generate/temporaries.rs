//! The values of an expression that is half worked out.
//!
//! A value is a [`Sum`], so adding a constant costs nothing until the value is needed. If its base is a temporary,
//! the value owns that register. A value that must outlast the evaluation of another is held, and the values held
//! longest are put aside in the frame when the temporaries run out or a call would overwrite them.

use super::Generator;
use crate::machines::lion::lang::instruction::{Instruction, Register, Sum};
use crate::machines::lion::lang::tree::Constant;

#[derive(Default)]
pub struct Temporaries {
    is_taken: [bool; Register::TEMPORARIES.len()],
    /// Oldest first, each with the frame offset at which its base has been put aside.
    held: Vec<(Sum, Option<i32>)>,
    /// None of the first so many held values is in a temporary.
    settled: usize,
}

fn index_of(register: Register) -> Option<usize> {
    Register::TEMPORARIES
        .iter()
        .position(|&temporary| temporary == register)
}

impl Generator<'_> {
    pub(super) fn take(&mut self) -> Register {
        loop {
            if let Some(free) = self.temporaries.is_taken.iter().position(|taken| !taken) {
                self.temporaries.is_taken[free] = true;
                return Register::TEMPORARIES[free];
            }
            // Only a few values are ever in hand, so the others are held.
            self.put_oldest_aside();
        }
    }

    /// Does nothing to a register that is not a temporary.
    pub(super) fn free(&mut self, register: Register) {
        if let Some(index) = index_of(register) {
            self.temporaries.is_taken[index] = false;
        }
    }

    pub(super) fn hold(&mut self, value: Sum) {
        self.temporaries.held.push((value, None));
    }

    /// Gives back the value held last.
    pub(super) fn release(&mut self) -> Sum {
        let (value, aside) = self
            .temporaries
            .held
            .pop()
            .expect("each release follows a hold");
        self.temporaries.settled = self.temporaries.settled.min(self.temporaries.held.len());
        let Some(offset) = aside else { return value };
        self.in_use.words -= 1;
        let base = self.compute(&[], |to| {
            Instruction::Load(to, Sum::new(Register::BP, offset))
        });
        Sum { base, ..value }
    }

    /// Before a call, and before code that may be skipped, where every path must agree on what is where.
    pub(super) fn put_all_aside(&mut self) {
        while self.temporaries.settled < self.temporaries.held.len() {
            self.put_oldest_aside();
        }
    }

    fn put_oldest_aside(&mut self) {
        let oldest = self.temporaries.settled;
        self.temporaries.settled += 1;
        let base = self.temporaries.held[oldest].0.base;
        if index_of(base).is_some() {
            let offset = self.reserve(1);
            self.code
                .emit(Instruction::Store(base, Sum::new(Register::BP, offset)));
            self.temporaries.held[oldest].1 = Some(offset);
            self.free(base);
        }
    }

    /// Emits one instruction that uses up `inputs`, and gives the temporary that it writes.
    pub(super) fn compute(
        &mut self,
        inputs: &[Register],
        instruction: impl FnOnce(Register) -> Instruction,
    ) -> Register {
        inputs.iter().for_each(|&input| self.free(input));
        let to = self.take();
        self.code.emit(instruction(to));
        to
    }

    pub(super) fn in_register(&mut self, value: Sum) -> Register {
        if value.offset == Constant::ZERO {
            value.base
        } else {
            self.compute(&[value.base], |to| Instruction::Set(to, value))
        }
    }

    /// Only the last instruction writes `to`, so that a variable never holds half a result.
    pub(super) fn assign_register(&mut self, to: Register, value: Sum) {
        self.deliver(to, value, false);
    }

    /// Into an argument register, which nothing else uses until the call.
    pub(super) fn pass(&mut self, to: Register, value: Sum) {
        self.deliver(to, value, true);
    }

    fn deliver(&mut self, to: Register, value: Sum, is_carrier: bool) {
        let is_plain_temporary = value.offset == Constant::ZERO && index_of(value.base).is_some();
        if !(is_plain_temporary && self.code.redirect(value.base, to, is_carrier)) {
            self.code.emit(Instruction::Set(to, value));
        }
        self.free(value.base);
    }
}
