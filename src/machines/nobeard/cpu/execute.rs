//! What each instruction means. Single steps and the fast path both come here.

use super::{Code, Registers, TOP};
use crate::machine::fusion::{Guard, Performer};
use crate::machine::{Address, Bits, Console, Fault, NeedsInput, Observer, Place, Stop};
use crate::machines::nobeard::isa::{MEMORY_SIZE, Opcode, WORD, relation};
use std::ops::Range;

pub type Data = [u8; MEMORY_SIZE];

/// Why an instruction did not run. It holds no text, so the fast path pays nothing for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("the data address {0} is out of range: the memory has the addresses 0 to 65535")]
    Address(i32),
    #[error("{length} bytes from the data address {address} go past the end of the memory at 65535")]
    Overhang { address: i32, length: usize },
    #[error("the stack has left the data memory: the address {0} is out of range")]
    Stack(i32),
    #[error("division by zero")]
    DivisionByZero,
    #[error("`{mnemonic} {1}` has an unknown operand", mnemonic = .0.mnemonic())]
    Operand(Opcode, u8),
    #[error("the width {0} is too large: the limit is {limit}", limit = super::terminal::WIDEST)]
    Width(i32),
    #[error("more input is needed")]
    NeedsInput,
    #[error("the memory is guarded")]
    Guarded,
}

impl From<NeedsInput> for Refusal {
    fn from(_: NeedsInput) -> Self {
        Self::NeedsInput
    }
}

impl From<Refusal> for Stop {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::NeedsInput => Self::NeedsInput,
            Refusal::Guarded => Self::Trap,
            fault => Fault::Program(fault.to_string()).into(),
        }
    }
}

/// The machine while it runs. The registers are a copy, so that they can stay in the host's.
pub struct Core<'a, O> {
    pub registers: Registers,
    pub code: &'a Code,
    pub data: &'a mut Data,
    pub guard: Guard,
    pub console: &'a mut Console,
    pub observer: &'a mut O,
}

impl<O: Observer> Core<'_, O> {
    /// Performs the instruction at the PC, whose opcode is `opcode`, whole or not at all.
    #[inline(always)]
    pub fn perform(&mut self, opcode: Opcode) -> Result<(), Refusal> {
        let top = self.registers.top;
        match self.execute(opcode) {
            Ok(next) => {
                if self.registers.top != top {
                    self.observer.wrote(Place::Register(TOP), top, self.registers.top);
                }
                self.registers.pc = next;
                self.registers.steps += 1;
                Ok(())
            }
            Err(refusal) => {
                self.registers.top = top;
                Err(refusal)
            }
        }
    }

    /// Gives the next PC. Nothing but `top` may change before the last thing that can fail.
    #[inline(always)]
    fn execute(&mut self, opcode: Opcode) -> Result<usize, Refusal> {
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
                self.push(match opcode {
                    Opcode::Add => x.wrapping_add(y),
                    Opcode::Sub => x.wrapping_sub(y),
                    Opcode::Mul => x.wrapping_mul(y),
                    Opcode::Div | Opcode::Mod if y == 0 => return Err(Refusal::DivisionByZero),
                    Opcode::Div => x.wrapping_div(y),
                    Opcode::Mod => x.wrapping_rem(y),
                    _ => relation::holds(self.byte(1), x, y).ok_or(Refusal::Operand(opcode, self.byte(1)))?.into(),
                })?;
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
    fn place_in_frame(&mut self) -> Result<i32, Refusal> {
        let mut frame = self.registers.fp as i32;
        for _ in 0..self.byte(1) {
            std::hint::cold_path();
            frame = self.load::<4>(frame)?;
        }
        Ok(frame.wrapping_add(self.half(2).into()))
    }

    #[inline(always)]
    pub(super) fn push(&mut self, value: i32) -> Result<(), Refusal> {
        self.registers.top = self.registers.top.wrapping_add(WORD);
        self.store::<4>(self.top_word()?, value)
    }

    #[inline(always)]
    pub(super) fn pop(&mut self) -> Result<i32, Refusal> {
        let value = self.load::<4>(self.top_word()?)?;
        if self.registers.top < self.registers.operands_start() {
            self.observer.popped_empty_stack();
        }
        self.registers.top = self.registers.top.wrapping_sub(WORD);
        Ok(value)
    }

    /// In the order in which they were pushed.
    #[inline(always)]
    pub(super) fn pop_two(&mut self) -> Result<(i32, i32), Refusal> {
        let second = self.pop()?;
        Ok((self.pop()?, second))
    }

    #[inline(always)]
    fn top_word(&self) -> Result<i32, Refusal> {
        let top = self.registers.top as i32;
        cells(top, WORD as usize).map(|_| top).map_err(|_| Refusal::Stack(top))
    }

    #[inline(always)]
    fn load<const BYTES: usize>(&mut self, address: i32) -> Result<i32, Refusal> {
        let value = little_endian::<BYTES>(&self.data[cells(address, BYTES)?]);
        self.observer.read(Place::Memory { address: address as Address, cells: BYTES as u8 }, value);
        Ok(value as i32)
    }

    #[inline(always)]
    pub(super) fn store<const BYTES: usize>(&mut self, address: i32, value: i32) -> Result<(), Refusal> {
        let cells = self.writable(address, BYTES)?;
        let bytes = &mut self.data[cells];
        let old = little_endian::<BYTES>(bytes);
        bytes.copy_from_slice(&value.to_le_bytes()[..BYTES]);
        let place = Place::Memory { address: address as Address, cells: BYTES as u8 };
        self.observer.wrote(place, old, little_endian::<BYTES>(bytes));
        Ok(())
    }

    #[inline(always)]
    fn copy(&mut self, source: i32, destination: i32, length: usize) -> Result<(), Refusal> {
        let (source, destination) = (self.read_bytes(source, length)?, self.writable(destination, length)?);
        let changes = self.data[destination.clone()].iter().zip(&self.data[source.clone()]);
        for (address, (&old, &new)) in destination.clone().zip(changes) {
            self.observer.wrote(Place::cell(address as Address), old.into(), new.into());
        }
        self.data.copy_within(source, destination.start);
        Ok(())
    }

    /// Checks and reports a read of a string or an array.
    #[inline(always)]
    pub(super) fn read_bytes(&mut self, address: i32, length: usize) -> Result<Range<usize>, Refusal> {
        let cells = cells(address, length)?;
        for (address, &byte) in cells.clone().zip(&self.data[cells.clone()]) {
            self.observer.read(Place::cell(address as Address), byte.into());
        }
        Ok(cells)
    }

    #[inline(always)]
    pub(super) fn writable(&self, address: i32, length: usize) -> Result<Range<usize>, Refusal> {
        let cells = cells(address, length)?;
        if self.guard.covers_any(&cells) { Err(Refusal::Guarded) } else { Ok(cells) }
    }
}

impl<O: Observer> Performer for Core<'_, O> {
    #[inline(always)]
    fn position(&self) -> (usize, u64) {
        (self.registers.pc, self.registers.steps)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_perform<const OPCODE: u8>(&mut self) -> Option<()> {
        self.perform(const { Opcode::from_byte(OPCODE).unwrap() }).ok()
    }
}

/// The `length` bytes from `address`, if the memory has them.
#[inline(always)]
fn cells(address: i32, length: usize) -> Result<Range<usize>, Refusal> {
    let start = address as u32 as usize;
    match MEMORY_SIZE.checked_sub(length) {
        _ if length == 0 => Ok(0..0),
        Some(last_start) if start <= last_start => Ok(start..start + length),
        _ if start < MEMORY_SIZE => Err(Refusal::Overhang { address, length }),
        _ => Err(Refusal::Address(address)),
    }
}

#[inline(always)]
fn little_endian<const BYTES: usize>(bytes: &[u8]) -> Bits {
    let mut word = [0; 4];
    word[..BYTES].copy_from_slice(bytes);
    Bits::from_le_bytes(word)
}
