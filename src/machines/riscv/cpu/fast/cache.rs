//! The decode cache: a slot for each word of the text, filled when execution first comes to it.
//!
//! The invariant is that the routine in a slot matches the words that it covers as they are now,
//! and covers no trap. So whoever writes to the text calls [`Cache::forget`].

use super::routines::{LONGEST_SEQUENCE, Routine, Slot, longest_sequence};
use crate::machine::{Address, RegisterGuard};
use crate::machines::riscv::cpu::memory::Area;
use crate::machines::riscv::isa::{INSTRUCTION_BYTES, Instruction, Operation, Width};
use crate::machines::riscv::registers::Register;
use std::collections::BTreeSet;
use std::hint::cold_path;
use std::ops::Range;

pub struct Cache {
    text: Range<Address>,
    /// With spares at the end, so that a whole sequence's can be fetched from the last word.
    slots: Vec<Slot>,
    /// The instruction in each word that a single step has run.
    instructions: Vec<Option<Instruction>>,
    /// In order.
    traps: Vec<Address>,
    register_guards: Vec<RegisterGuard>,
}

impl Cache {
    pub fn new(text: Range<Address>) -> Self {
        let word_count = text.len() / INSTRUCTION_BYTES as usize;
        Self {
            text,
            slots: vec![Slot::UNDECODED; word_count + LONGEST_SEQUENCE],
            instructions: vec![None; word_count],
            traps: Vec::new(),
            register_guards: Vec::new(),
        }
    }

    pub fn addresses(&self) -> Range<Address> {
        self.text.clone()
    }

    pub fn slots(&self) -> &[Slot] {
        &self.slots
    }

    /// Fills the slot of `pc` with the routine that covers the most instructions from there.
    #[cold]
    pub fn decode(&mut self, pc: Address, text: &Area) {
        let index = self.index_of(pc);
        let ahead = self.instructions_from(pc, text);
        let operations: Vec<Operation> = ahead.iter().map(|next| next.operation).collect();
        let Some(sequence) = longest_sequence(&operations) else {
            self.slots[index].routine = Routine::Leave;
            return;
        };
        self.slots[index].routine = sequence.routine;
        let covered = &ahead[..sequence.operations.len()];
        for (offset, &instruction) in covered.iter().enumerate() {
            self.slots[index + offset].take_operands_of(instruction);
        }
    }

    /// As many as a routine might cover. They end at a trap, and at whatever is no instruction.
    fn instructions_from(&self, pc: Address, text: &Area) -> Vec<Instruction> {
        let mut instructions = Vec::new();
        let mut address = pc;
        while instructions.len() < LONGEST_SEQUENCE
            && !self.is_trapped(address)
            && let Some(word) = text.read(address, Width::Word)
            && let Some(instruction) = Instruction::decode(word)
            && !self.is_guarded(address, instruction)
        {
            instructions.push(instruction);
            address += INSTRUCTION_BYTES;
        }
        instructions
    }

    /// `None` if `pc` is no word of the text, or no instruction is there.
    #[inline(always)]
    pub fn instruction_at(&mut self, pc: Address, text: &Area) -> Option<Instruction> {
        // As in `dispatch`, an odd PC gives an index that is far too large.
        let index = pc.wrapping_sub(self.text.start).rotate_right(2) as usize;
        let kept = self.instructions.get_mut(index)?;
        if kept.is_none() {
            cold_path();
            *kept = Instruction::decode(text.read(pc, Width::Word)?);
        }
        *kept
    }

    /// Drops every routine that starts near enough to cover these bytes.
    #[inline]
    pub fn forget(&mut self, address: Address, width: Width) {
        if !self.text.contains(&address) {
            return;
        }
        let last_byte = address.saturating_add(u32::from(width.bytes()) - 1);
        let first = self.index_of(address).saturating_sub(LONGEST_SEQUENCE - 1);
        let last = self.index_of(last_byte);
        for slot in &mut self.slots[first..=last] {
            slot.routine = Routine::Undecoded;
        }
        let end = self.instructions.len().min(last + 1);
        self.instructions[first.min(end)..end].fill(None);
    }

    pub fn forget_all(&mut self) {
        self.slots.fill(Slot::UNDECODED);
        self.instructions.fill(None);
    }

    pub const fn has_register_guards(&self) -> bool {
        !self.register_guards.is_empty()
    }

    /// Whether `instruction`, which is at `address`, may write a guarded register.
    pub fn is_guarded(&self, address: Address, instruction: Instruction) -> bool {
        let written = match instruction.operation {
            Operation::Ecall => Register::A0,
            _ => instruction.rd,
        };
        RegisterGuard::any_stops(&self.register_guards, address, Some(written.0))
    }

    pub fn set_register_guards(&mut self, guards: &[RegisterGuard]) {
        self.register_guards = guards.to_vec();
        self.forget_all();
    }

    #[inline]
    pub fn is_trapped(&self, address: Address) -> bool {
        self.traps.binary_search(&address).is_ok()
    }

    /// Replaces the traps, and drops the routines wherever one has come or gone.
    pub fn set_traps(&mut self, addresses: &[Address]) {
        let old: BTreeSet<Address> = self.traps.iter().copied().collect();
        let new: BTreeSet<Address> = addresses.iter().copied().collect();
        for &changed in old.symmetric_difference(&new) {
            self.forget(changed, Width::Byte);
        }
        self.traps = new.into_iter().collect();
    }

    const fn index_of(&self, address: Address) -> usize {
        ((address - self.text.start) / INSTRUCTION_BYTES) as usize
    }
}
