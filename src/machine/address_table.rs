//! Something for each address, in a space that may be huge and nearly empty.
//!
//! An array with an entry for each of 4 billion addresses is out of the question, and a hash map is
//! slow to consult at every instruction. But a program's addresses come in a few clusters. So, like
//! an operating system's page table, this cuts the space into pages, and has an array only for each
//! page that has been written to. An address on any other page has the default value.
//!
//! Most addresses lie near the start of the program. Those share one array, the *window*, in which
//! no page has to be found.

use super::Address;
use std::ops::Range;

const PAGE_SIZE: Address = 4096;

const LARGEST_WINDOW: Address = 64 * PAGE_SIZE;

#[derive(Default)]
pub struct AddressTable<T> {
    /// The start of a page.
    window_start: Address,
    /// It reaches to the end of its last page that has been written to.
    window: Vec<T>,
    /// The other pages, in order of address.
    pages: Vec<Page<T>>,
}

struct Page<T> {
    start: Address,
    entries: Vec<T>,
}

impl<T: Copy + Default> AddressTable<T> {
    /// An empty table whose window has room for `addresses`, or for as many as it can.
    pub fn with_window(addresses: Range<Address>) -> Self {
        let window_start = start_of_page(addresses.start);
        let length = addresses
            .end
            .saturating_sub(window_start)
            .min(LARGEST_WINDOW);
        Self {
            window_start,
            window: vec![T::default(); length.next_multiple_of(PAGE_SIZE) as usize],
            pages: Vec::new(),
        }
    }

    /// An address below the window wraps round to a huge offset, so one test does for both sides.
    #[inline(always)]
    const fn offset_in_window(&self, address: Address) -> usize {
        address.wrapping_sub(self.window_start) as usize
    }

    #[inline(always)]
    pub const fn is_in_window(&self, address: Address) -> bool {
        self.offset_in_window(address) < self.window.len()
    }

    #[inline(always)]
    pub fn window_entry(&self, address: Address) -> Option<T> {
        self.window.get(self.offset_in_window(address)).copied()
    }

    #[inline(always)]
    pub fn window_entry_mut(&mut self, address: Address) -> Option<&mut T> {
        let offset = self.offset_in_window(address);
        self.window.get_mut(offset)
    }

    #[inline(always)]
    pub fn get(&self, address: Address) -> T {
        match self.entries_from(address).first() {
            Some(&entry) => entry,
            None => T::default(),
        }
    }

    /// `None` unless all of them have room, and lie in a row.
    #[inline(always)]
    pub fn entries_at(&self, address: Address, count: usize) -> Option<&[T]> {
        let offset = self.offset_in_window(address);
        match self.window.get(offset..offset + count) {
            Some(entries) => Some(entries),
            None => self.entries_on_page_from(address).get(..count),
        }
    }

    /// The entries that lie in a row from `address` on. Empty if its page has not been written to.
    #[inline(always)]
    pub fn entries_from(&self, address: Address) -> &[T] {
        if self.is_in_window(address) {
            return &self.window[self.offset_in_window(address)..];
        }
        self.entries_on_page_from(address)
    }

    #[cold]
    #[inline(never)]
    fn entries_on_page_from(&self, address: Address) -> &[T] {
        match self.find_page(address) {
            Ok(index) => &self.pages[index].entries[offset_in_page(address)..],
            Err(_) => &[],
        }
    }

    pub fn get_mut(&mut self, address: Address) -> &mut T {
        let offset = self.offset_in_window(address);
        if address >= self.window_start && offset < LARGEST_WINDOW as usize {
            if offset >= self.window.len() {
                let length = (offset + 1).next_multiple_of(PAGE_SIZE as usize);
                self.window.resize(length, T::default());
            }
            return &mut self.window[offset];
        }
        let index = match self.find_page(address) {
            Ok(index) => index,
            Err(index) => {
                let page = Page {
                    start: start_of_page(address),
                    entries: vec![T::default(); PAGE_SIZE as usize],
                };
                self.pages.insert(index, page);
                index
            }
        };
        &mut self.pages[index].entries[offset_in_page(address)]
    }

    /// The entries within `addresses` that have room. The rest are defaults.
    pub fn entries_in(&self, addresses: Range<Address>) -> Vec<(Address, T)> {
        let mut found = Vec::new();
        for (first, entries) in self.arrays() {
            let start = addresses.start.max(first);
            let end = addresses
                .end
                .min(first.saturating_add(entries.len() as Address));
            for address in start..end {
                found.push((address, entries[(address - first) as usize]));
            }
        }
        found
    }

    /// Every entry that has room.
    pub fn values(&self) -> impl Iterator<Item = &T> {
        self.arrays().flat_map(|(_, entries)| entries)
    }

    /// The window and the pages, each with its first address.
    fn arrays(&self) -> impl Iterator<Item = (Address, &[T])> {
        let pages = self
            .pages
            .iter()
            .map(|page| (page.start, &page.entries[..]));
        [(self.window_start, &self.window[..])]
            .into_iter()
            .chain(pages)
    }

    /// The index of the page that holds `address`, or else the index that it would have.
    #[inline]
    fn find_page(&self, address: Address) -> Result<usize, usize> {
        let start = start_of_page(address);
        self.pages.binary_search_by_key(&start, |page| page.start)
    }
}

const fn start_of_page(address: Address) -> Address {
    address - address % PAGE_SIZE
}

const fn offset_in_page(address: Address) -> usize {
    (address % PAGE_SIZE) as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_pages_that_are_written_take_room() {
        let mut table = AddressTable::default();
        *table.get_mut(Address::MAX) = 1;
        *table.get_mut(1) = 2;
        *table.get_mut(LARGEST_WINDOW) = 3;

        assert_eq!(table.get(Address::MAX), 1);
        assert_eq!(table.get(1), 2);
        assert_eq!(table.get(PAGE_SIZE), 0);
        assert_eq!(table.get(0x8000_0000), 0);
        assert_eq!(table.values().count(), 3 * PAGE_SIZE as usize);
        assert_eq!(
            table.entries_in(PAGE_SIZE - 1..LARGEST_WINDOW + 1),
            [(PAGE_SIZE - 1, 0), (LARGEST_WINDOW, 3)]
        );
    }
}
