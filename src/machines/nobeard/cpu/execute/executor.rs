//! The machine while it runs, and its checked ways to reach the stack and the data memory.

use crate::machine::fusion::{Attempt, Guard, Refused};
use crate::machine::{Address, Bits, Console, Observer, Place};
use crate::machines::nobeard::cpu::code::Code;
use crate::machines::nobeard::cpu::refusal::Refusal;
use crate::machines::nobeard::cpu::state::{Data, Registers, State};
use crate::machines::nobeard::isa::{MEMORY_SIZE, WORD};
use std::ops::Range;

pub(super) const WORD_BYTES: usize = WORD as usize;

/// Borrows a [`State`] to run instructions on it, and tells the observer `O` what they do.
pub struct Executor<'a, O> {
    /// A copy, so that they can stay in the host's registers. Copy them back when done.
    pub registers: Registers,
    code: &'a Code,
    pub(super) data: &'a mut Data,
    guard: Guard,
    pub(super) console: &'a mut Console,
    pub observer: &'a mut O,
    /// Why the instruction was refused, if it was.
    pub refusal: Option<Refusal>,
}

impl<'a, O: Observer> Executor<'a, O> {
    #[inline(always)]
    pub fn new(
        state: &'a mut State,
        guard: Guard,
        console: &'a mut Console,
        observer: &'a mut O,
    ) -> Self {
        Self {
            registers: state.registers,
            code: &state.code,
            data: &mut state.data,
            guard,
            console,
            observer,
            refusal: None,
        }
    }

    /// Notes why the instruction cannot run, and gives the error to return.
    #[inline(always)]
    pub(super) fn refuse<T>(&mut self, refusal: Refusal) -> Attempt<T> {
        // Tells the compiler that this is rare, so that it favours the other way.
        std::hint::cold_path();
        self.refusal = Some(refusal);
        Err(Refused)
    }

    /// The one-byte operand that is `offset` bytes after the opcode.
    #[inline(always)]
    pub(super) fn byte_operand(&self, offset: usize) -> u8 {
        self.code.byte(self.registers.pc + offset)
    }

    /// The same for a half word. Operands are big-endian, although data is little-endian.
    #[inline(always)]
    pub(super) fn half_operand(&self, offset: usize) -> u16 {
        let high = self.byte_operand(offset);
        let low = self.byte_operand(offset + 1);
        u16::from_be_bytes([high, low])
    }

    #[inline(always)]
    pub(super) fn push(&mut self, value: i32) -> Attempt {
        self.registers.top = self.registers.top.wrapping_add(WORD);
        let address = self.top_address()?;
        self.store_word(address, value)
    }

    /// Popping more than was pushed is no fault, but the debugger warns of it.
    #[inline(always)]
    pub(super) fn pop(&mut self) -> Attempt<i32> {
        let address = self.top_address()?;
        let value = self.load_word(address)?;
        if self.registers.top < self.registers.operands_start() {
            self.observer.popped_empty_stack();
        }
        self.registers.top = self.registers.top.wrapping_sub(WORD);
        Ok(value)
    }

    /// Pops a count of bytes. A negative one counts as 0.
    #[inline(always)]
    pub(super) fn pop_length(&mut self) -> Attempt<usize> {
        let length = self.pop()?;
        Ok(length.max(0) as usize)
    }

    /// `top`, if the memory has a whole word there.
    #[inline(always)]
    fn top_address(&mut self) -> Attempt<i32> {
        let top = self.registers.top;
        if top as usize > MEMORY_SIZE - WORD_BYTES {
            return self.refuse(Refusal::Stack(top as i32));
        }
        Ok(top as i32)
    }

    #[inline(always)]
    pub(super) fn load_word(&mut self, address: i32) -> Attempt<i32> {
        self.load::<WORD_BYTES>(address)
    }

    /// Gives a value from 0 to 255.
    #[inline(always)]
    pub(super) fn load_byte(&mut self, address: i32) -> Attempt<i32> {
        self.load::<1>(address)
    }

    #[inline(always)]
    pub(super) fn store_word(&mut self, address: i32, value: i32) -> Attempt {
        self.store::<WORD_BYTES>(address, value)
    }

    /// Stores the lowest byte of `value`.
    #[inline(always)]
    pub(super) fn store_byte(&mut self, address: i32, value: i32) -> Attempt {
        self.store::<1>(address, value)
    }

    /// `BYTES` is a *const generic*: the compiler makes a copy of this for each size, in which
    /// moving the bytes is a single instruction of the host.
    #[inline(always)]
    fn load<const BYTES: usize>(&mut self, address: i32) -> Attempt<i32> {
        let cells = self.cells(address, BYTES)?;
        let value = little_endian::<BYTES>(&self.data[cells]);
        self.observer.read(place(address, BYTES), value);
        Ok(value as i32)
    }

    #[inline(always)]
    fn store<const BYTES: usize>(&mut self, address: i32, value: i32) -> Attempt {
        let cells = self.writable(address, BYTES)?;
        let bytes = &mut self.data[cells];
        let old = little_endian::<BYTES>(bytes);
        bytes.copy_from_slice(&value.to_le_bytes()[..BYTES]);
        let new = little_endian::<BYTES>(bytes);
        self.observer.wrote(place(address, BYTES), old, new);
        Ok(())
    }

    /// Checks and reports a read of a string or an array, and gives where it is in `data`.
    #[inline(always)]
    pub(super) fn read_bytes(&mut self, address: i32, length: usize) -> Attempt<Range<usize>> {
        let cells = self.cells(address, length)?;
        for (offset, &byte) in self.data[cells.clone()].iter().enumerate() {
            let place = Place::cell((cells.start + offset) as Address);
            self.observer.read(place, Bits::from(byte));
        }
        Ok(cells)
    }

    /// The `length` bytes from `address`, if the memory has them and none is guarded.
    #[inline(always)]
    pub(super) fn writable(&mut self, address: i32, length: usize) -> Attempt<Range<usize>> {
        let cells = self.cells(address, length)?;
        if self.guard.covers_any(&cells) {
            return self.refuse(Refusal::Guarded);
        }
        Ok(cells)
    }

    /// The `length` bytes from `address`, if the memory has them.
    #[inline(always)]
    fn cells(&mut self, address: i32, length: usize) -> Attempt<Range<usize>> {
        if length == 0 {
            return Ok(0..0);
        }
        // A negative address becomes a huge one, so one comparison checks both ends.
        let start = address as u32 as usize;
        if length <= MEMORY_SIZE && start <= MEMORY_SIZE - length {
            Ok(start..start + length)
        } else if start < MEMORY_SIZE {
            self.refuse(Refusal::Overhang { address, length })
        } else {
            self.refuse(Refusal::Address(address))
        }
    }
}

#[inline(always)]
fn place(address: i32, bytes: usize) -> Place {
    Place::Memory {
        address: address as Address,
        cells: bytes as u8,
    }
}

/// The number that `BYTES` bytes make, lowest first.
#[inline(always)]
fn little_endian<const BYTES: usize>(bytes: &[u8]) -> Bits {
    let mut word = [0; WORD_BYTES];
    word[..BYTES].copy_from_slice(bytes);
    Bits::from_le_bytes(word)
}
