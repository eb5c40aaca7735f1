//! Moving values into and out of the temporaries. [`super::temporaries`] has the idea.
//!
//! A method of the generator that is given a value *uses it up*, which frees its temporary, unless
//! it says otherwise.

use super::code::UnreadWrite;
use super::generator::Generator;
use super::temporaries::is_temporary;
use crate::machines::lion::lang::instruction::{Instruction, Register, Sum};

impl Generator<'_> {
    pub(super) fn take_temporary(&mut self) -> Register {
        loop {
            if let Some(register) = self.temporaries.take() {
                return register;
            }
            // Only a few values are ever in hand, so the others are held and can be spilled.
            self.spill_oldest();
        }
    }

    pub(super) fn free(&mut self, register: Register) {
        self.temporaries.free(register);
    }

    /// Keeps `value` safe from whatever is generated until the matching [`Self::release`].
    pub(super) fn hold(&mut self, value: Sum) {
        self.temporaries.push_held(value);
    }

    /// Gives back the value held last, perhaps in another register.
    pub(super) fn release(&mut self) -> Sum {
        let held = self.temporaries.pop_held();
        let Some(offset) = held.spilled_to else {
            return held.value;
        };
        self.frame.free_word();
        Sum {
            base: self.load(Sum::in_frame(offset)),
            offset: held.value.offset,
        }
    }

    /// Before a call, and before code that may be skipped, where every path must agree on what is
    /// where.
    pub(super) fn spill_all(&mut self) {
        while self.temporaries.has_unsettled() {
            self.spill_oldest();
        }
    }

    fn spill_oldest(&mut self) {
        let oldest = self.temporaries.settle_next();
        let base = oldest.value.base;
        if is_temporary(base) {
            let offset = self.frame.take_words(1);
            oldest.spilled_to = Some(offset);
            self.store(Sum::of(base), Sum::in_frame(offset));
        }
    }

    /// A register that holds the whole of `value`, with its constant added.
    pub(super) fn in_register(&mut self, value: Sum) -> Register {
        match value.as_register() {
            Some(register) => register,
            None => self.copy_to_temporary(value),
        }
    }

    /// Here and elsewhere the input is freed first, so that the result may take its register.
    pub(super) fn copy_to_temporary(&mut self, value: Sum) -> Register {
        self.free(value.base);
        let to = self.take_temporary();
        self.code.emit(Instruction::Set(to, value));
        to
    }

    pub(super) fn load(&mut self, address: Sum) -> Register {
        self.free(address.base);
        self.load_keeping(address)
    }

    /// Does not use up `address`.
    pub(super) fn load_keeping(&mut self, address: Sum) -> Register {
        let to = self.take_temporary();
        self.code.emit(Instruction::Load(to, address));
        to
    }

    pub(super) fn store(&mut self, value: Sum, address: Sum) {
        let from = self.in_register(value);
        self.code.emit(Instruction::Store(from, address));
        self.free(from);
        self.free(address.base);
    }

    /// A variable must not change early, or ever hold half a result. So the instruction that made
    /// `value` may write `to` itself only if it is the last.
    pub(super) fn assign_register(&mut self, to: Register, value: Sum) {
        match self.write_that_made(value) {
            Some(write) if self.code.is_last_entry(write) => self.code.redirect(write, to),
            _ => self.code.emit(Instruction::Set(to, value)),
        }
        self.free(value.base);
    }

    /// Nothing else uses an argument register until the call, so it may be written early.
    pub(super) fn pass_in_register(&mut self, to: Register, value: Sum) {
        match self.write_that_made(value) {
            Some(write) => self.code.redirect(write, to),
            None => self.code.emit(Instruction::Set(to, value)),
        }
        self.free(value.base);
    }

    /// The instruction that put the whole of `value` in a temporary, if nothing has read it since.
    fn write_that_made(&self, value: Sum) -> Option<UnreadWrite> {
        let register = value.as_register()?;
        if !is_temporary(register) {
            return None;
        }
        self.code.unread_write_to(register)
    }
}
