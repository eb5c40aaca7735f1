//! Actions: assigning a word, and copying or clearing many.

use super::generator::Generator;
use crate::machines::lion::lang::instruction::{Instruction, Register, Sum};
use crate::machines::lion::lang::routine::Slot;
use crate::machines::lion::lang::runtime::Helper;
use crate::machines::lion::lang::tree::{Action, Expression, Link, Place};

/// Up to this many words are copied or cleared one by one, and more by a helper's loop.
const MOST_UNROLLED: u16 = 4;

/// A place, once its address has been worked out.
enum Target {
    Register(Register),
    Memory(Sum),
}

impl Generator<'_> {
    pub(super) fn action(&mut self, action: &Action) {
        match action {
            Action::Assign(place, value) => self.assign(place, value),
            Action::Update(place, link) => self.update(place, link),
            Action::Copy { to, from, words } => self.copy(to, from, *words),
            Action::Clear { address, words } => self.clear(address, *words),
            Action::Call(call) => self.call(call),
        }
    }

    fn locate(&mut self, place: &Place) -> Target {
        match place {
            Place::Memory(address) => Target::Memory(self.value(address)),
            Place::Local(local) => match self.frame.slot(*local) {
                Slot::Register(register) => Target::Register(register),
                Slot::Frame(offset) => Target::Memory(Sum::in_frame(offset)),
            },
        }
    }

    fn assign(&mut self, place: &Place, value: &Expression) {
        match self.locate(place) {
            Target::Register(register) => {
                let value = self.value(value);
                self.assign_register(register, value);
            }
            Target::Memory(address) => {
                self.hold(address);
                let value = self.value(value);
                let address = self.release();
                self.store(value, address);
            }
        }
    }

    fn update(&mut self, place: &Place, link: &Link) {
        match self.locate(place) {
            Target::Register(register) => {
                let new = self.link(Sum::of(register), link);
                self.assign_register(register, new);
            }
            Target::Memory(address) => {
                let old = self.load_keeping(address);
                self.hold(address);
                let new = self.link(Sum::of(old), link);
                let address = self.release();
                self.store(new, address);
            }
        }
    }

    fn copy(&mut self, to: &Expression, from: &Expression, words: u16) {
        let to = self.value(to);
        self.hold(to);
        let from = self.value(from);
        let to = self.release();
        if words > MOST_UNROLLED {
            self.call_helper(Helper::Copy, &[to, from, Sum::number(words)]);
            return;
        }
        let targets = self.addresses_from(to, words);
        let sources = self.addresses_from(from, words);
        for (&target, &source) in targets.iter().zip(&sources) {
            self.code.emit(Instruction::Load(Register::AT, source));
            self.code.emit(Instruction::Store(Register::AT, target));
        }
        self.free_all(&targets);
        self.free_all(&sources);
    }

    fn clear(&mut self, address: &Expression, words: u16) {
        let start = self.value(address);
        if words > MOST_UNROLLED {
            self.call_helper(Helper::Clear, &[start, Sum::number(words)]);
            return;
        }
        let targets = self.addresses_from(start, words);
        for &target in &targets {
            self.code.emit(Instruction::Store(Register::ZERO, target));
        }
        self.free_all(&targets);
    }

    /// The addresses of `count` words in a row, all from one register.
    fn addresses_from(&mut self, start: Sum, count: u16) -> Vec<Sum> {
        if let Some(addresses) = by_offsets_alone(start, count) {
            return addresses;
        }
        let base = self.in_register(start);
        let addresses = (0..count).map(|index| Sum::new(base, index.into()));
        addresses.collect()
    }

    fn free_all(&mut self, addresses: &[Sum]) {
        for address in addresses {
            self.free(address.base);
        }
    }
}

/// `None` if one of the offsets would be outside its data, where no label can stand for it.
fn by_offsets_alone(start: Sum, count: u16) -> Option<Vec<Sum>> {
    let mut addresses = Vec::new();
    for index in 0..count {
        addresses.push(Sum {
            base: start.base,
            offset: start.offset.plus_number(index)?,
        });
    }
    Some(addresses)
}
