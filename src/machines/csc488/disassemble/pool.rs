//! Finds the string pool at the end of a program.
//!
//! Nothing marks where the code ends. So each place where it could end is tried, from the last
//! backwards, until the words that follow are a pool that the assembler could have made.

use crate::machines::csc488::isa::{Instruction, Opcode, Word};
use std::collections::{HashMap, HashSet};

pub struct PooledString {
    /// How many strings come before it in the pool.
    pub rank: usize,
    pub text: String,
}

#[derive(Default)]
pub struct Pool {
    by_address: HashMap<usize, PooledString>,
    length: usize,
}

impl Pool {
    /// The smallest pool that starts at one of `code_ends`, which are in ascending order. If there
    /// is none, everything is taken for code.
    pub fn find(words: &[Word], code_ends: &[usize]) -> Self {
        let first_pushes = first_pushes(words);
        for &start in code_ends.iter().rev() {
            if let Some(pool) = Self::read(words, start, &first_pushes) {
                return pool;
            }
        }
        Self::default()
    }

    /// The words from `start` on, if they are all strings, each different and used by the code.
    fn read(words: &[Word], start: usize, first_pushes: &HashMap<usize, usize>) -> Option<Self> {
        let mut by_address = HashMap::new();
        let mut seen = HashSet::new();
        let mut address = start;
        while address < words.len() {
            let pushed_at = *first_pushes.get(&address)?;
            if pushed_at >= start {
                return None;
            }
            let length = usize::try_from(words[address]).ok()?;
            let characters = words[address + 1..].get(..length)?;
            let is_new = seen.insert(characters);
            if !is_new {
                return None;
            }
            let string = PooledString {
                rank: by_address.len(),
                text: text_of(characters)?,
            };
            by_address.insert(address, string);
            address += 1 + length;
        }
        Some(Self {
            by_address,
            length: words.len() - start,
        })
    }

    /// In words.
    pub fn length(&self) -> usize {
        self.length
    }

    pub fn string_at(&self, address: Word) -> Option<&PooledString> {
        self.by_address.get(&(address as usize))
    }
}

/// For each value that the program pushes, the address of the first `PUSH` of it.
fn first_pushes(words: &[Word]) -> HashMap<usize, usize> {
    let mut pushes = HashMap::new();
    let mut address = 0;
    while let Some(instruction) = Instruction::read(&words[address..]) {
        if instruction.opcode == Opcode::Push {
            let value = instruction.values[0] as usize;
            pushes.entry(value).or_insert(address);
        }
        address += instruction.opcode.length();
    }
    pushes
}

/// `None` if a word is nothing that can stand in a string of the source.
fn text_of(characters: &[Word]) -> Option<String> {
    let mut text = String::new();
    for &word in characters {
        let character = char::from_u32(word as u32)?;
        if matches!(character, '\0' | '\n' | '\r') {
            return None;
        }
        text.push(character);
    }
    Some(text)
}
