//! A set of registers, one bit each, for the data-flow analyses.

use super::ir::Virtual;

#[derive(Clone, Debug, Default)]
pub struct RegisterSet(Vec<u64>);

impl RegisterSet {
    pub fn contains(&self, Virtual(index): Virtual) -> bool {
        self.0
            .get(index / 64)
            .is_some_and(|word| word >> (index % 64) & 1 != 0)
    }

    pub fn insert(&mut self, Virtual(index): Virtual) {
        self.0.resize(self.0.len().max(index / 64 + 1), 0);
        self.0[index / 64] |= 1 << (index % 64);
    }

    pub fn remove(&mut self, Virtual(index): Virtual) {
        if let Some(word) = self.0.get_mut(index / 64) {
            *word &= !(1 << (index % 64));
        }
    }

    /// Adds those of `added` that are not in `except`, and says whether any was new.
    pub fn add_all_except(&mut self, added: &Self, except: &Self) -> bool {
        self.0.resize(self.0.len().max(added.0.len()), 0);
        self.update(|index, word| word | (added.word(index) & !except.word(index)))
    }

    /// Says whether any was removed.
    pub fn keep_only(&mut self, kept: &Self) -> bool {
        self.update(|index, word| word & kept.word(index))
    }

    pub fn iter(&self) -> impl Iterator<Item = Virtual> {
        self.0.iter().enumerate().flat_map(|(index, &word)| {
            let remainders =
                std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
            remainders
                .take_while(|&rest| rest != 0)
                .map(move |rest| Virtual(index * 64 + rest.trailing_zeros() as usize))
        })
    }

    fn word(&self, index: usize) -> u64 {
        self.0.get(index).copied().unwrap_or(0)
    }

    fn update(&mut self, new_word: impl Fn(usize, u64) -> u64) -> bool {
        let mut changed = false;
        for (index, word) in self.0.iter_mut().enumerate() {
            changed |= std::mem::replace(word, new_word(index, *word)) != *word;
        }
        changed
    }
}

impl FromIterator<Virtual> for RegisterSet {
    fn from_iter<I: IntoIterator<Item = Virtual>>(registers: I) -> Self {
        let mut set = Self::default();
        registers
            .into_iter()
            .for_each(|register| set.insert(register));
        set
    }
}
