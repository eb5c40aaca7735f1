//! The values that the next instruction will meet.

use crate::machine::{Effects, Labels, Place};
use crate::machines::nobeard::cpu::state::State;
use crate::machines::nobeard::isa::{Instruction, Operand, WORD};

pub struct Explainer<'a> {
    pub state: &'a State,
    pub instruction: Instruction,
    /// What the trial run did.
    pub outcome: Option<&'a Effects>,
    pub labels: &'a Labels,
}

impl Explainer<'_> {
    /// The instruction as it stands in program memory, such as "01 00 05".
    pub fn bytes_in_hex(&self) -> String {
        let mut bytes = Vec::new();
        self.instruction.write(&mut bytes);
        let in_hex: Vec<String> = bytes.iter().map(|byte| format!("{byte:02X}")).collect();
        in_hex.join(" ")
    }

    /// The frame that the displacement leads to, along the static links.
    pub fn frame(&self) -> Option<i32> {
        let displacement = self.instruction.values[0];
        let mut frame = self.state.registers.fp as i32;
        for _ in 0..displacement {
            frame = self.word(frame)?;
        }
        Some(frame)
    }

    /// The address that the displacement and the offset name.
    pub fn place_address(&self) -> Option<i32> {
        let offset = i32::from(self.instruction.values[1]);
        Some(self.frame()?.wrapping_add(offset))
    }

    /// The start of the string that `out 2` would print, in quotes.
    pub fn string(&self, most_bytes: i32) -> String {
        let address = self.on_stack(2).unwrap_or(0);
        let length = self.on_stack(1).unwrap_or(0);
        let mut bytes = Vec::new();
        for offset in 0..length.min(most_bytes) {
            let Some(byte) = self.byte(address.wrapping_add(offset)) else {
                break;
            };
            bytes.push(byte);
        }
        let text = String::from_utf8_lossy(&bytes).replace(char::is_control, "?");
        let ellipsis = if length > most_bytes { "…" } else { "" };
        format!("\"{text}{ellipsis}\"")
    }

    /// The values that the trial run wrote to memory, the stack included.
    pub fn stored(&self) -> Vec<i32> {
        let Some(effects) = self.outcome else {
            return Vec::new();
        };
        let mut values = Vec::new();
        for change in &effects.writes {
            if let Place::Memory { .. } = change.place {
                values.push(change.new as i32);
            }
        }
        values
    }

    pub fn result(&self) -> String {
        known(self.stored().last().copied())
    }

    /// The word that has `depth` others above it.
    pub fn on_stack(&self, depth: u32) -> Option<i32> {
        let address = self.state.registers.top.wrapping_sub(depth * WORD);
        self.word(address as i32)
    }

    pub fn word(&self, address: i32) -> Option<i32> {
        let start = usize::try_from(address).ok()?;
        let bytes = self.state.data.get(start..)?.first_chunk()?;
        Some(i32::from_le_bytes(*bytes))
    }

    pub fn byte(&self, address: i32) -> Option<u8> {
        let index = usize::try_from(address).ok()?;
        self.state.data.get(index).copied()
    }
}

pub fn known(value: Option<i32>) -> String {
    match value {
        Some(value) => value.to_string(),
        None => "?".to_owned(),
    }
}

pub fn choice(operand: Operand, value: u16) -> Option<&'static str> {
    operand.choices()?.get(usize::from(value)).copied()
}
