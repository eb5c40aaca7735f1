//! The memory, and marks on the words that a store may not change unnoticed.
//!
//! What the fast path uses is `#[inline(always)]`, so that it pays for no call.

use super::refusal::Refusal;
use crate::machine::{Bits, Observer, Place};
use crate::machines::lion::isa::{self, Instruction, MEMORY_WORDS, Word};

/// A snapshot saves the memory in pieces of this size, called pages.
const PAGE_WORDS: usize = 256;
type Page = [Word; PAGE_WORDS];
const BLANK_PAGE: Page = [0; PAGE_WORDS];

/// Why a store to a word needs attention. Each is a bit of its own, so a word can have several.
#[derive(Clone, Copy)]
pub enum Mark {
    /// The fast path holds a decoded copy of it.
    Decoded = 0b001,
    /// The debugger wants to stop before it is written.
    Guarded = 0b010,
    /// It is an output device.
    Prints = 0b100,
}

impl Mark {
    fn bit(self) -> u8 {
        self as u8
    }
}

pub struct Memory {
    /// With a place for every [`Word`], indexing needs no bounds check.
    words: Box<[Word; MEMORY_WORDS]>,
    /// A set of [`Mark`]s for each word, so that one test tells a plain store.
    marks: Box<[u8; MEMORY_WORDS]>,
    image_words: usize,
}

/// The pages of a memory that are not blank, which for most programs are few.
pub struct SavedMemory {
    /// `None` for a blank one.
    pages: Vec<Option<Box<Page>>>,
}

/// A zero for each address. It is made as a `Vec`, because `Box::new` may first build the whole
/// array on the host's stack.
fn zeros<T: Clone + Default>() -> Box<[T; MEMORY_WORDS]> {
    let zeros = vec![T::default(); MEMORY_WORDS];
    let Ok(array) = zeros.try_into() else {
        unreachable!("the lengths agree");
    };
    array
}

impl Memory {
    /// Loads `image` at address 0.
    pub fn new(image: &[Bits]) -> Self {
        let mut words = zeros();
        for (word, &loaded) in words.iter_mut().zip(image) {
            *word = loaded as Word;
        }
        Self {
            words,
            marks: zeros(),
            image_words: image.len(),
        }
    }

    /// How many words the cartridge filled.
    pub fn image_words(&self) -> usize {
        self.image_words
    }

    /// Looks at a word, and tells no observer.
    #[inline(always)]
    pub fn peek(&self, address: Word) -> Word {
        self.words[usize::from(address)]
    }

    #[inline(always)]
    pub fn load(&self, address: Word, observer: &mut impl Observer) -> Word {
        let value = self.peek(address);
        observer.read(Place::cell(address.into()), value.into());
        value
    }

    #[inline(always)]
    pub fn store(&mut self, address: Word, value: Word, observer: &mut impl Observer) {
        let old = self.peek(address);
        self.words[usize::from(address)] = value;
        observer.wrote(Place::cell(address.into()), old.into(), value.into());
    }

    /// The bits of the instruction at `address`.
    pub fn fetch(&self, address: Word) -> u32 {
        let low = self.peek(address);
        let high = self.peek(address.wrapping_add(1));
        isa::join_words(low, high)
    }

    pub fn instruction_at(&self, address: Word) -> Result<Instruction, Refusal> {
        let bits = self.fetch(address);
        // All zeros spell `nop`, but blank memory past the image is no program.
        if bits == 0 && usize::from(address) >= self.image_words {
            return Err(Refusal::EmptyMemory);
        }
        Instruction::decode(bits).ok_or_else(|| Refusal::of_illegal(bits))
    }

    /// Whether the word has no mark at all.
    #[inline(always)]
    pub fn is_plain(&self, address: Word) -> bool {
        self.marks[usize::from(address)] == 0
    }

    pub fn has_mark(&self, address: Word, mark: Mark) -> bool {
        (self.marks[usize::from(address)] & mark.bit()) != 0
    }

    pub fn mark(&mut self, address: Word, mark: Mark) {
        self.marks[usize::from(address)] |= mark.bit();
    }

    pub fn unmark(&mut self, address: Word, mark: Mark) {
        self.marks[usize::from(address)] &= !mark.bit();
    }

    pub fn unmark_all(&mut self, mark: Mark) {
        for marks in self.marks.iter_mut() {
            *marks &= !mark.bit();
        }
    }

    /// Saves the words. The marks belong to the debugger and the fast path, not to a moment.
    pub fn save(&self) -> SavedMemory {
        let (pages, _) = self.words.as_chunks::<PAGE_WORDS>();
        SavedMemory {
            pages: pages.iter().map(save_page).collect(),
        }
    }

    /// Answers the addresses of the decoded words that changed.
    pub fn restore(&mut self, saved: &SavedMemory) -> Vec<Word> {
        let mut stale_addresses = Vec::new();
        let (pages, _) = self.words.as_chunks_mut::<PAGE_WORDS>();
        for (page_number, page) in pages.iter_mut().enumerate() {
            let saved_page = saved.page(page_number);
            if page == saved_page {
                continue;
            }
            for offset in 0..PAGE_WORDS {
                let address = page_number * PAGE_WORDS + offset;
                let changes = page[offset] != saved_page[offset];
                if changes && (self.marks[address] & Mark::Decoded.bit()) != 0 {
                    stale_addresses.push(address as Word);
                }
            }
            *page = *saved_page;
        }
        stale_addresses
    }
}

fn save_page(page: &Page) -> Option<Box<Page>> {
    if *page == BLANK_PAGE {
        return None;
    }
    Some(Box::new(*page))
}

impl SavedMemory {
    fn page(&self, page_number: usize) -> &Page {
        match &self.pages[page_number] {
            Some(page) => page,
            None => &BLANK_PAGE,
        }
    }

    /// How much of the host's memory it takes.
    pub fn bytes(&self) -> usize {
        let list_bytes = size_of_val(self.pages.as_slice());
        let kept_pages = self.pages.iter().filter(|page| page.is_some()).count();
        list_bytes + kept_pages * size_of::<Page>()
    }
}
