//! The decode cache: for each address, the routine that runs from there, and the operands there.
//!
//! A program spends its time in loops, so it runs the same words again and again. We decode a word
//! when execution first comes to it, and keep the result. But code and data share one memory, so a
//! program can write over its own code, and the debugger can too. The invariant is that every kept
//! routine matches the words that it covers as they are now, and covers no trap. To keep it, each
//! decoded word is marked. The fast path never writes to a marked word, and whoever else writes to
//! one calls [`Cache::forget`].

use super::routines::{Decoded, LONGEST_SEQUENCE, Routine, longest_sequence};
use super::shape::{Operands, Shape, shape_of};
use crate::machine::{Address, Bits, RegisterGuard};
use crate::machines::mace::isa::{Instruction, MEMORY_WORDS};
use std::mem;
use std::ops::Range;

/// The reasons why a write to a word is more than a write. They are bits of one byte, so that the
/// fast path rules out all of them with one test.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Marks(u8);

impl Marks {
    const NONE: Self = Self(0);
    const DECODED: Self = Self(0b01);
    const GUARDED: Self = Self(0b10);

    fn has(self, mark: Self) -> bool {
        (self.0 & mark.0) != 0
    }

    fn add(&mut self, mark: Self) {
        self.0 |= mark.0;
    }

    fn remove(&mut self, mark: Self) {
        self.0 &= !mark.0;
    }
}

pub struct Cache {
    decoded: Decoded,
    marks: [Marks; MEMORY_WORDS],
    /// Sorted.
    traps: Vec<Address>,
    register_guards: Vec<RegisterGuard>,
}

impl Cache {
    pub fn new() -> Self {
        Self {
            decoded: Decoded {
                routines: [Routine::Undecoded; MEMORY_WORDS],
                operands: [Operands::default(); MEMORY_WORDS + LONGEST_SEQUENCE],
            },
            marks: [Marks::NONE; MEMORY_WORDS],
            traps: Vec::new(),
            register_guards: Vec::new(),
        }
    }

    #[inline(always)]
    pub fn decoded(&self) -> &Decoded {
        &self.decoded
    }

    /// Whether the word is neither decoded nor guarded.
    #[inline(always)]
    pub fn is_plain_data(&self, address: usize) -> bool {
        self.marks[address] == Marks::NONE
    }

    /// Chooses the routine for `start`: the one that covers the most instructions, none of them
    /// trapped. `cold` keeps this rare work out of the fast path's way.
    #[cold]
    pub fn decode(&mut self, start: usize, image: &[Bits]) {
        let ahead = self.instructions_from(start, image);
        if ahead.is_empty() {
            self.decoded.routines[start] = Routine::Leave;
            return;
        }
        let shapes: Vec<Shape> = ahead.iter().copied().map_while(shape_of).collect();
        match longest_sequence(&shapes) {
            Some(sequence) => self.keep(start, sequence.routine, &ahead[..sequence.shapes.len()]),
            None => self.keep(start, Routine::Any, &ahead[..1]),
        }
    }

    /// As many as a routine might cover: they end at a trap, or with the image.
    fn instructions_from(&self, start: usize, image: &[Bits]) -> Vec<Instruction> {
        let mut instructions = Vec::new();
        for address in start..start + LONGEST_SEQUENCE {
            if address >= image.len() || self.stops_at(address, image) {
                break;
            }
            instructions.push(Instruction::decode(image[address]));
        }
        instructions
    }

    fn keep(&mut self, start: usize, routine: Routine, covered: &[Instruction]) {
        self.decoded.routines[start] = routine;
        for (offset, &instruction) in covered.iter().enumerate() {
            self.decoded.operands[start + offset] = Operands::of(instruction);
            self.marks[start + offset].add(Marks::DECODED);
        }
    }

    /// Drops whatever was decoded from the word at `address`.
    #[inline]
    pub fn forget(&mut self, address: usize) {
        if self.marks[address].has(Marks::DECODED) {
            self.marks[address].remove(Marks::DECODED);
            self.drop_routines_over(address);
        }
    }

    /// Drops every routine that starts near enough to cover `address`.
    fn drop_routines_over(&mut self, address: usize) {
        let earliest_start = address.saturating_sub(LONGEST_SEQUENCE - 1);
        self.decoded.routines[earliest_start..=address].fill(Routine::Undecoded);
    }

    /// Whether the instruction at `address` is trapped, or writes a guarded register.
    #[inline]
    pub fn stops_at(&self, address: usize, image: &[Bits]) -> bool {
        if self.is_trapped(address as Address) {
            return true;
        }
        if self.register_guards.is_empty() || address >= image.len() {
            return false;
        }
        let written = Instruction::decode(image[address]).defines();
        let written = written.map(|register| register.0);
        RegisterGuard::any_stops(&self.register_guards, address as Address, written)
    }

    pub fn set_register_guards(&mut self, guards: &[RegisterGuard]) {
        self.register_guards = guards.to_vec();
        self.decoded.routines.fill(Routine::Undecoded);
    }

    fn is_trapped(&self, address: Address) -> bool {
        self.traps.binary_search(&address).is_ok()
    }

    /// Replaces the traps, and drops the routines wherever one has come or gone.
    pub fn set_traps(&mut self, addresses: &[Address]) {
        let old_traps = mem::replace(&mut self.traps, addresses.to_vec());
        self.traps.sort_unstable();
        for &address in old_traps.iter().chain(addresses) {
            let was_trapped = old_traps.binary_search(&address).is_ok();
            let has_changed = was_trapped != self.is_trapped(address);
            if has_changed && (address as usize) < MEMORY_WORDS {
                self.drop_routines_over(address as usize);
            }
        }
    }

    pub fn is_guarded(&self, address: usize) -> bool {
        self.marks[address].has(Marks::GUARDED)
    }

    /// Replaces the guards. A range may reach outside the memory.
    pub fn set_guards(&mut self, ranges: &[Range<Address>]) {
        for marks in &mut self.marks {
            marks.remove(Marks::GUARDED);
        }
        for range in ranges {
            let start = range.start as usize;
            let end = MEMORY_WORDS.min(range.end as usize);
            for address in start..end {
                self.marks[address].add(Marks::GUARDED);
            }
        }
    }
}
