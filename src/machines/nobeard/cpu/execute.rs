//! What each instruction means. Single steps and the fast path both come here.

use super::refusal::Refusal;
use super::{Code, Registers, TOP};
use crate::machine::fusion::{Attempt, Guard, Performer, Refused};
use crate::machine::{Address, Bits, Console, Observer, Place};
use crate::machines::nobeard::isa::{MEMORY_SIZE, Opcode, WORD, relation};
use std::ops::Range;

pub type Data = [u8; MEMORY_SIZE];

/// The machine while it runs. The registers are a copy, so that they can stay in the host's.
pub struct Core<'a, O> {
    pub registers: Registers,
    pub code: &'a Code,
    pub data: &'a mut Data,
    pub guard: Guard,
    pub console: &'a mut Console,
    pub observer: &'a mut O,
    pub refusal: Option<Refusal>,
}

impl<O: Observer> Core<'_, O> {
    /// Performs the instruction at the PC, whose opcode is `opcode`, whole or not at all.
    #[inline(always)]
    pub fn perform(&mut self, opcode: Opcode) -> Attempt {
        let top = self.registers.top;
        let next = self
            .execute(opcode)
            .inspect_err(|_| self.registers.top = top)?;
        if self.registers.top != top {
            self.observer
                .wrote(Place::Register(TOP), top, self.registers.top);
        }
        self.registers.pc = next;
        self.registers.steps += 1;
        Ok(())
    }

    /// Gives the next PC. Nothing but `top` may change before the last thing that can fail.
    #[inline(always)]
    fn execute(&mut self, opcode: Opcode) -> Attempt<usize> {
        match opcode {
            Opcode::Nop | Opcode::Break => {}
            Opcode::Lit => self.push(self.half(1).into())?,
            Opcode::La | Opcode::Lv | Opcode::Lc | Opcode::Lvi | Opcode::Lci => {
                let mut address = self.place_in_frame()?;
                if let Opcode::Lvi | Opcode::Lci = opcode {
                    address = self.load::<4>(address)?;
                }
                let value = match opcode {
                    Opcode::La => address,
                    Opcode::Lv | Opcode::Lvi => self.load::<4>(address)?,
                    _ => self.load::<1>(address)?,
                };
                self.push(value)?;
            }
            Opcode::Sto => {
                let (address, value) = self.pop_two()?;
                self.store::<4>(address, value)?;
            }
            Opcode::Stc => {
                let (address, value) = self.pop_two()?;
                self.store::<1>(address, value)?;
            }
            Opcode::Assn => {
                let (source, length) = self.pop_two()?;
                let destination = self.pop()?;
                self.copy(source, destination, length.max(0) as usize)?;
            }
            Opcode::Neg => {
                let x = self.pop()?;
                self.push(x.wrapping_neg())?;
            }
            Opcode::Not => {
                let x = self.pop()?;
                self.push((x == 0).into())?;
            }
            Opcode::Add | Opcode::Sub | Opcode::Mul | Opcode::Div | Opcode::Mod | Opcode::Rel => {
                let (x, y) = self.pop_two()?;
                let result = match opcode {
                    Opcode::Add => x.wrapping_add(y),
                    Opcode::Sub => x.wrapping_sub(y),
                    Opcode::Mul => x.wrapping_mul(y),
                    Opcode::Div | Opcode::Mod if y == 0 => {
                        return self.refuse(Refusal::DivisionByZero);
                    }
                    Opcode::Div => x.wrapping_div(y),
                    Opcode::Mod => x.wrapping_rem(y),
                    _ => match relation::holds(self.byte(1), x, y) {
                        Some(holds) => holds.into(),
                        None => return self.refuse(Refusal::Operand(opcode, self.byte(1))),
                    },
                };
                self.push(result)?;
            }
            Opcode::Fjmp | Opcode::Tjmp => {
                if self.pop()? == i32::from(opcode == Opcode::Tjmp) {
                    return Ok(self.half(1).into());
                }
            }
            Opcode::Jmp => return Ok(self.half(1).into()),
            Opcode::In => self.input(self.byte(1))?,
            Opcode::Out => self.output(self.byte(1))?,
            Opcode::Inc => {
                self.registers.top = self.registers.top.wrapping_add(self.half(1).into());
                self.registers.reserved = self.registers.reserved.wrapping_add(self.half(1).into());
            }
            Opcode::Halt => return Ok(self.registers.pc),
        }
        Ok(self.registers.pc + opcode.length())
    }

    /// The operand byte `offset` bytes after the opcode.
    #[inline(always)]
    fn byte(&self, offset: usize) -> u8 {
        self.code.padded[self.registers.pc + offset]
    }

    /// Operands are big-endian, although data is little-endian.
    #[inline(always)]
    fn half(&self, offset: usize) -> u16 {
        u16::from_be_bytes([self.byte(offset), self.byte(offset + 1)])
    }

    /// The address that a displacement and an offset name.
    #[inline(always)]
    fn place_in_frame(&mut self) -> Attempt<i32> {
        let mut frame = self.registers.fp as i32;
        for _ in 0..self.byte(1) {
            std::hint::cold_path();
            frame = self.load::<4>(frame)?;
        }
        Ok(frame.wrapping_add(self.half(2).into()))
    }

    #[inline(always)]
    pub(super) fn push(&mut self, value: i32) -> Attempt {
        self.registers.top = self.registers.top.wrapping_add(WORD);
        let address = self.top_word()?;
        self.store::<4>(address, value)
    }

    #[inline(always)]
    pub(super) fn pop(&mut self) -> Attempt<i32> {
        let address = self.top_word()?;
        let value = self.load::<4>(address)?;
        if self.registers.top < self.registers.operands_start() {
            self.observer.popped_empty_stack();
        }
        self.registers.top = self.registers.top.wrapping_sub(WORD);
        Ok(value)
    }

    /// In the order in which they were pushed.
    #[inline(always)]
    pub(super) fn pop_two(&mut self) -> Attempt<(i32, i32)> {
        let second = self.pop()?;
        Ok((self.pop()?, second))
    }

    #[inline(always)]
    fn top_word(&mut self) -> Attempt<i32> {
        let top = self.registers.top as i32;
        self.cells(top, WORD as usize)
            .map(|_| top)
            .or_else(|_| self.refuse(Refusal::Stack(top)))
    }

    /// The `length` bytes from `address`, if the memory has them.
    #[inline(always)]
    fn cells(&mut self, address: i32, length: usize) -> Attempt<Range<usize>> {
        let start = address as u32 as usize;
        match MEMORY_SIZE.checked_sub(length) {
            _ if length == 0 => Ok(0..0),
            Some(last_start) if start <= last_start => Ok(start..start + length),
            _ if start < MEMORY_SIZE => self.refuse(Refusal::Overhang { address, length }),
            _ => self.refuse(Refusal::Address(address)),
        }
    }

    #[inline(always)]
    fn load<const BYTES: usize>(&mut self, address: i32) -> Attempt<i32> {
        let cells = self.cells(address, BYTES)?;
        let value = little_endian::<BYTES>(&self.data[cells]);
        self.observer.read(
            Place::Memory {
                address: address as Address,
                cells: BYTES as u8,
            },
            value,
        );
        Ok(value as i32)
    }

    #[inline(always)]
    pub(super) fn store<const BYTES: usize>(&mut self, address: i32, value: i32) -> Attempt {
        let cells = self.writable(address, BYTES)?;
        let bytes = &mut self.data[cells];
        let old = little_endian::<BYTES>(bytes);
        bytes.copy_from_slice(&value.to_le_bytes()[..BYTES]);
        let place = Place::Memory {
            address: address as Address,
            cells: BYTES as u8,
        };
        self.observer
            .wrote(place, old, little_endian::<BYTES>(bytes));
        Ok(())
    }

    #[inline(always)]
    fn copy(&mut self, source: i32, destination: i32, length: usize) -> Attempt {
        let (source, destination) = (
            self.read_bytes(source, length)?,
            self.writable(destination, length)?,
        );
        let changes = self.data[destination.clone()]
            .iter()
            .zip(&self.data[source.clone()]);
        for (address, (&old, &new)) in destination.clone().zip(changes) {
            self.observer
                .wrote(Place::cell(address as Address), old.into(), new.into());
        }
        self.data.copy_within(source, destination.start);
        Ok(())
    }

    /// Checks and reports a read of a string or an array.
    #[inline(always)]
    pub(super) fn read_bytes(&mut self, address: i32, length: usize) -> Attempt<Range<usize>> {
        let cells = self.cells(address, length)?;
        for (address, &byte) in cells.clone().zip(&self.data[cells.clone()]) {
            self.observer
                .read(Place::cell(address as Address), byte.into());
        }
        Ok(cells)
    }

    #[inline(always)]
    pub(super) fn writable(&mut self, address: i32, length: usize) -> Attempt<Range<usize>> {
        let cells = self.cells(address, length)?;
        if self.guard.covers_any(&cells) {
            self.refuse(Refusal::Guarded)
        } else {
            Ok(cells)
        }
    }

    #[inline(always)]
    pub(super) fn refuse<T>(&mut self, refusal: Refusal) -> Attempt<T> {
        std::hint::cold_path();
        self.refusal = Some(refusal);
        Err(Refused)
    }
}

impl<O: Observer> Performer for Core<'_, O> {
    #[inline(always)]
    fn position(&self) -> (usize, u64) {
        (self.registers.pc, self.registers.steps)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_perform<const OPCODE: u8>(&mut self) -> Attempt {
        self.perform(const { Opcode::from_byte(OPCODE).unwrap() })
    }
}

#[inline(always)]
fn little_endian<const BYTES: usize>(bytes: &[u8]) -> Bits {
    let mut word = [0; 4];
    word[..BYTES].copy_from_slice(bytes);
    Bits::from_le_bytes(word)
}
