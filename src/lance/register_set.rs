//! A set of virtual registers, for the data-flow analyses.
//!
//! It has one bit for each register, so that a union or an intersection deals with 64 at a time.

use super::ir::Virtual;

const WORD_BITS: usize = u64::BITS as usize;

#[derive(Clone, Debug, Default)]
pub struct RegisterSet {
    /// Register 70 is bit 6 of word 1. The words past the end count as 0.
    words: Vec<u64>,
}

fn word_index(register: Virtual) -> usize {
    register.0 / WORD_BITS
}

fn mask(register: Virtual) -> u64 {
    1 << (register.0 % WORD_BITS)
}

impl RegisterSet {
    pub fn contains(&self, register: Virtual) -> bool {
        (self.word(word_index(register)) & mask(register)) != 0
    }

    pub fn insert(&mut self, register: Virtual) {
        let index = word_index(register);
        self.grow_to(index + 1);
        self.words[index] |= mask(register);
    }

    pub fn remove(&mut self, register: Virtual) {
        if let Some(word) = self.words.get_mut(word_index(register)) {
            *word &= !mask(register);
        }
    }

    pub fn add_all(&mut self, added: &Self) {
        self.grow_to(added.words.len());
        for (word, added_word) in self.words.iter_mut().zip(&added.words) {
            *word |= added_word;
        }
    }

    /// Adds those of `added` that are not in `except`, and says whether any was new.
    pub fn add_all_except(&mut self, added: &Self, except: &Self) -> bool {
        self.grow_to(added.words.len());
        let mut has_grown = false;
        for (index, word) in self.words.iter_mut().enumerate() {
            let before = *word;
            *word |= added.word(index) & !except.word(index);
            has_grown |= *word != before;
        }
        has_grown
    }

    /// Removes those that are not in `kept`, and says whether there were any.
    pub fn keep_only(&mut self, kept: &Self) -> bool {
        let mut has_shrunk = false;
        for (index, word) in self.words.iter_mut().enumerate() {
            let before = *word;
            *word &= kept.word(index);
            has_shrunk |= *word != before;
        }
        has_shrunk
    }

    /// From the lowest number to the highest.
    pub fn iter(&self) -> Members<'_> {
        Members {
            words: &self.words,
            index: 0,
            unseen: self.word(0),
        }
    }

    fn word(&self, index: usize) -> u64 {
        self.words.get(index).copied().unwrap_or(0)
    }

    fn grow_to(&mut self, word_count: usize) {
        if self.words.len() < word_count {
            self.words.resize(word_count, 0);
        }
    }
}

/// Goes through the registers of a set.
pub struct Members<'a> {
    words: &'a [u64],
    index: usize,
    /// The bits of the word at `index` whose registers are still to come.
    unseen: u64,
}

impl Iterator for Members<'_> {
    type Item = Virtual;

    fn next(&mut self) -> Option<Virtual> {
        while self.unseen == 0 {
            self.index += 1;
            self.unseen = *self.words.get(self.index)?;
        }
        let lowest_bit = self.unseen.trailing_zeros() as usize;
        // Subtracting 1 changes the lowest bit that is set, and none above it, so this clears it.
        self.unseen &= self.unseen - 1;
        Some(Virtual(self.index * WORD_BITS + lowest_bit))
    }
}
