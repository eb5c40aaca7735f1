//! The meaning of `in` and `out`.

use super::executor::{Executor, WORD_BYTES};
use crate::machine::fusion::Attempt;
use crate::machine::{NeedsInput, Observer};
use crate::machines::nobeard::cpu::refusal::{Refusal, WIDEST};
use crate::machines::nobeard::isa::{Opcode, transfer};

impl<O: Observer> Executor<'_, O> {
    /// Each kind of input gives how many bytes it has used. They are consumed last, once nothing
    /// can fail any more.
    pub(super) fn input(&mut self, kind: u8) -> Attempt {
        let used = match kind {
            transfer::INTEGER => self.input_integer()?,
            transfer::CHARACTER => self.input_character()?,
            transfer::STRING => self.input_line()?,
            _ => return self.refuse(Refusal::Operand(Opcode::In, kind)),
        };
        self.console.consume(used);
        Ok(())
    }

    /// A word that is no integer is used up too, so that a program can ask again.
    fn input_integer(&mut self) -> Attempt<usize> {
        let flag_address = self.pop()?;
        let value_address = self.pop()?;
        // The flag is stored second, which must not fail once the value has been stored.
        self.writable(flag_address, WORD_BYTES)?;
        let Ok(next_word) = self.console.peek_word() else {
            return self.refuse(Refusal::NeedsInput);
        };
        let Some(word) = next_word else {
            // Nothing but blanks is left.
            self.store_word(flag_address, 0)?;
            return Ok(self.console.unread().len());
        };
        let used = word.end;
        let value = parse_integer(word.bytes);
        if let Some(value) = value {
            self.store_word(value_address, value)?;
        }
        self.store_word(flag_address, i32::from(value.is_some()))?;
        Ok(used)
    }

    fn input_character(&mut self) -> Attempt<usize> {
        // The flag is pushed where the address is now, which must not fail after the store.
        let flag_address = self.registers.top as i32;
        let address = self.pop()?;
        self.writable(flag_address, WORD_BYTES)?;
        let Some(offset) = self.find_input(|_| true)? else {
            self.push(0)?;
            return Ok(0);
        };
        let byte = self.console.unread()[offset];
        self.store_byte(address, i32::from(byte))?;
        self.push(1)?;
        Ok(1)
    }

    /// The line is cut, or padded with blanks, to the length that the program asks for.
    fn input_line(&mut self) -> Attempt<usize> {
        let address = self.pop()?;
        let length = self.pop_length()?;
        let cells = self.writable(address, length)?;
        let line_feed = self.find_input(|byte| byte == b'\n')?;
        let unread = self.console.unread();
        let end = line_feed.unwrap_or(unread.len());

        let mut line = unread[..end].to_vec();
        if line.ends_with(b"\r") {
            line.pop();
        }
        line.resize(length, b' ');
        for (cell, byte) in cells.zip(line) {
            self.store_byte(cell as i32, i32::from(byte))?;
        }
        Ok(end + 1)
    }

    /// The offset of the first unread byte that is `wanted`, or `None` at the end of input.
    fn find_input(&mut self, wanted: fn(u8) -> bool) -> Attempt<Option<usize>> {
        match self.console.find(0, wanted) {
            Ok(offset) => Ok(offset),
            Err(NeedsInput) => self.refuse(Refusal::NeedsInput),
        }
    }

    /// An integer is padded on the left, and text on the right. Nothing is ever cut.
    pub(super) fn output(&mut self, kind: u8) -> Attempt {
        match kind {
            transfer::INTEGER => {
                let width = self.pop_width()?;
                let value = self.pop()?;
                self.pad(width, printed_length(value));
                self.console.write_integer(value);
            }
            transfer::CHARACTER => {
                let width = self.pop_width()?;
                let value = self.pop()?;
                self.console.write(&[value as u8]);
                self.pad(width, 1);
            }
            transfer::STRING => {
                let width = self.pop_width()?;
                let length = self.pop_length()?;
                let address = self.pop()?;
                let cells = self.read_bytes(address, length)?;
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
        let width = self.pop()?;
        if width > WIDEST {
            return self.refuse(Refusal::Width(width));
        }
        Ok(width.max(0) as usize)
    }

    /// Prints the blanks that fill a column of `width`, of which `used` is taken.
    fn pad(&mut self, width: usize, used: usize) {
        for _ in used..width {
            self.console.write(b" ");
        }
    }
}

fn parse_integer(bytes: &[u8]) -> Option<i32> {
    let text = str::from_utf8(bytes).ok()?;
    text.parse().ok()
}

/// How many characters `value` has in decimal.
fn printed_length(value: i32) -> usize {
    let digits = match value.unsigned_abs() {
        0 => 1,
        magnitude => magnitude.ilog10() as usize + 1,
    };
    if value < 0 { digits + 1 } else { digits }
}
