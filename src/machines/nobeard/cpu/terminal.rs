//! The meaning of `in` and `out`.

use super::execute::Core;
use super::refusal::Refusal;
use crate::machine::Observer;
use crate::machine::fusion::Attempt;
use crate::machines::nobeard::isa::{Opcode, WORD, transfer};

/// A wider column is a mistake, and printing it would fill the host's memory.
pub const WIDEST: i32 = 1_000_000;

impl<O: Observer> Core<'_, O> {
    pub(super) fn input(&mut self, kind: u8) -> Attempt {
        let consumed = match kind {
            transfer::INTEGER => self.input_integer()?,
            transfer::CHARACTER => self.input_character()?,
            transfer::STRING => self.input_line()?,
            _ => return self.refuse(Refusal::Operand(Opcode::In, kind)),
        };
        self.console.consume(consumed);
        Ok(())
    }

    fn input_integer(&mut self) -> Attempt<usize> {
        let (value_address, flag_address) = self.pop_two()?;
        self.writable(flag_address, WORD as usize)?;
        let Ok(word) = self.console.peek_word() else {
            return self.refuse(Refusal::NeedsInput);
        };
        let (word, end) = word.map_or((&[][..], self.console.unread().len()), |word| {
            (word.bytes, word.end)
        });
        let value = str::from_utf8(word).ok().and_then(|word| word.parse().ok());
        if let Some(value) = value {
            self.store::<4>(value_address, value)?;
        }
        self.store::<4>(flag_address, value.is_some().into())?;
        Ok(end)
    }

    fn input_character(&mut self) -> Attempt<usize> {
        let flag_address = self.registers.top as i32;
        let address = self.pop()?;
        self.writable(flag_address, WORD as usize)?;
        let byte = self
            .find_input(|_| true)?
            .map(|at| self.console.unread()[at]);
        if let Some(byte) = byte {
            self.store::<1>(address, byte.into())?;
        }
        self.push(byte.is_some().into())?;
        Ok(byte.is_some().into())
    }

    fn input_line(&mut self) -> Attempt<usize> {
        let (length, address) = self.pop_two()?;
        let cells = self.writable(address, length.max(0) as usize)?;
        let end = self
            .find_input(|byte| byte == b'\n')?
            .unwrap_or(self.console.unread().len());
        let line = &self.console.unread()[..end];
        let mut line = line.strip_suffix(b"\r").unwrap_or(line).to_vec();
        line.resize(cells.len(), b' ');
        for (address, byte) in cells.zip(line) {
            self.store::<1>(address as i32, byte.into())?;
        }
        Ok(end + 1)
    }

    fn find_input(&mut self, wanted: fn(u8) -> bool) -> Attempt<Option<usize>> {
        self.console
            .find(0, wanted)
            .or_else(|_| self.refuse(Refusal::NeedsInput))
    }

    pub(super) fn output(&mut self, kind: u8) -> Attempt {
        match kind {
            transfer::INTEGER => {
                let (width, value) = (self.pop_width()?, self.pop()?);
                let digits = value.unsigned_abs().checked_ilog10().unwrap_or(0) as usize + 1;
                self.pad(width, digits + usize::from(value < 0));
                self.console.write_integer(value);
            }
            transfer::CHARACTER => {
                let (width, value) = (self.pop_width()?, self.pop()?);
                self.console.write(&[value as u8]);
                self.pad(width, 1);
            }
            transfer::STRING => {
                let (width, (address, length)) = (self.pop_width()?, self.pop_two()?);
                let cells = self.read_bytes(address, length.max(0) as usize)?;
                let text = String::from_utf8_lossy(&self.data[cells]);
                self.console.write(text.as_bytes());
                self.pad(width, text.chars().count());
            }
            transfer::NEW_LINE => self.console.write(b"\n"),
            _ => return self.refuse(Refusal::Operand(Opcode::Out, kind)),
        }
        Ok(())
    }

    fn pop_width(&mut self) -> Attempt<usize> {
        match self.pop()? {
            width @ ..=WIDEST => Ok(width.max(0) as usize),
            width => self.refuse(Refusal::Width(width)),
        }
    }

    fn pad(&mut self, width: usize, used: usize) {
        (used..width).for_each(|_| self.console.write(b" "));
    }
}
