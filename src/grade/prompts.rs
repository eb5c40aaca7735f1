//! A machine's own prompts, such as `int value? >`, which a teacher's cases may leave out.

use crate::machine::{Input, Model};
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prompts {
    Count,
    Ignore,
}

/// A text with the prompts taken out.
pub struct Unprompted {
    pub bytes: Vec<u8>,
    /// Where they were in the whole text, in order.
    removed: Vec<Range<usize>>,
}

impl Unprompted {
    pub fn of(text: &[u8], model: &Model) -> Self {
        let mut unprompted = Self {
            bytes: Vec::new(),
            removed: Vec::new(),
        };
        let mut offset = 0;
        while offset < text.len() {
            if let Input::AfterPrompt(prompt) = model.input
                && text[offset..].starts_with(prompt.as_bytes())
            {
                unprompted.removed.push(offset..offset + prompt.len());
                offset += prompt.len();
            } else {
                unprompted.bytes.push(text[offset]);
                offset += 1;
            }
        }
        unprompted
    }

    /// Where the byte at `offset` was in the whole text.
    pub fn original_offset(&self, offset: u64) -> u64 {
        let mut original = offset as usize;
        for prompt in &self.removed {
            if prompt.start <= original {
                original += prompt.len();
            }
        }
        original as u64
    }
}
