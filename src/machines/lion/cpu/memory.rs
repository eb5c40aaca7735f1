//! The memory, and marks on the words that a store may not change unnoticed.

use crate::machine::{Observer, Place};
use crate::machines::lion::isa::{self, MEMORY_WORDS, Word};

const PAGE_WORDS: usize = 256;
type Page = [Word; PAGE_WORDS];
const BLANK: Page = [0; _];

/// Why a store to a word needs attention.
#[derive(Clone, Copy)]
pub enum Mark {
    /// The fast path holds a decoded copy of it.
    Decoded = 1,
    Guarded = 2,
    Prints = 4,
}

pub struct Memory {
    words: Box<[Word; MEMORY_WORDS]>,
    /// A set of [`Mark`]s for each word, so that one test tells a plain store.
    marks: Box<[u8; MEMORY_WORDS]>,
}

/// The pages of a memory that are not blank, which for most programs are few.
pub struct SavedMemory(Vec<Option<Box<Page>>>);

fn zeroed<T: Clone + Default>() -> Box<[T; MEMORY_WORDS]> {
    vec![T::default(); MEMORY_WORDS]
        .try_into()
        .ok()
        .expect("the lengths agree")
}

impl Memory {
    pub fn new(image: impl Iterator<Item = Word>) -> Self {
        let mut words = zeroed();
        words
            .iter_mut()
            .zip(image)
            .for_each(|(word, loaded)| *word = loaded);
        Self {
            words,
            marks: zeroed(),
        }
    }

    #[inline(always)]
    pub fn peek(&self, address: Word) -> Word {
        self.words[usize::from(address)]
    }

    /// The bits of the instruction at `address`.
    pub fn fetch(&self, address: Word) -> u32 {
        isa::join_words(self.peek(address), self.peek(address.wrapping_add(1)))
    }

    #[inline(always)]
    pub fn load(&self, address: Word, observer: &mut impl Observer) -> Word {
        let value = self.peek(address);
        observer.read(Place::cell(address.into()), value.into());
        value
    }

    #[inline(always)]
    pub fn store(&mut self, address: Word, value: Word, observer: &mut impl Observer) {
        let old = std::mem::replace(&mut self.words[usize::from(address)], value);
        observer.wrote(Place::cell(address.into()), old.into(), value.into());
    }

    #[inline(always)]
    pub fn is_plain(&self, address: Word) -> bool {
        self.marks[usize::from(address)] == 0
    }

    pub fn has_mark(&self, address: Word, mark: Mark) -> bool {
        self.marks[usize::from(address)] & mark as u8 != 0
    }

    pub fn mark(&mut self, address: Word, mark: Mark) {
        self.marks[usize::from(address)] |= mark as u8;
    }

    pub fn unmark(&mut self, address: Word, mark: Mark) {
        self.marks[usize::from(address)] &= !(mark as u8);
    }

    pub fn unmark_all(&mut self, mark: Mark) {
        self.marks
            .iter_mut()
            .for_each(|marks| *marks &= !(mark as u8));
    }

    pub fn save(&self) -> SavedMemory {
        SavedMemory(
            self.words
                .as_chunks()
                .0
                .iter()
                .map(|page| (*page != BLANK).then(|| Box::new(*page)))
                .collect(),
        )
    }

    /// Answers the addresses of the decoded words that changed.
    pub fn restore(&mut self, saved: &SavedMemory) -> Vec<Word> {
        let mut stale = Vec::new();
        for (index, (page, saved)) in self
            .words
            .as_chunks_mut()
            .0
            .iter_mut()
            .zip(&saved.0)
            .enumerate()
        {
            let saved = saved.as_deref().unwrap_or(&BLANK);
            if page != saved {
                let changed = (0..PAGE_WORDS)
                    .filter(|&at| page[at] != saved[at])
                    .map(|at| index * PAGE_WORDS + at);
                stale.extend(
                    changed
                        .filter(|&at| self.marks[at] & Mark::Decoded as u8 != 0)
                        .map(|at| at as Word),
                );
                *page = *saved;
            }
        }
        stale
    }
}

impl SavedMemory {
    pub fn bytes(&self) -> usize {
        size_of_val(self.0.as_slice()) + self.0.iter().flatten().count() * size_of::<Page>()
    }
}
