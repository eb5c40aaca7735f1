//! Something for each address, in a space that may be huge and nearly empty.
//!
//! An array with an entry for each of 4 billion addresses is out of the question, and a hash map is
//! slow to consult at every instruction. But a program's addresses come in a few clusters. So, like
//! an operating system's page table, this cuts the space into pages, and has an array only for each
//! page that has been written to. An address on any other page has the default value.

use crate::machine::Address;
use std::ops::Range;

const PAGE_SIZE: Address = 4096;

#[derive(Default)]
pub struct AddressTable<T> {
    /// In order of address.
    pages: Vec<Page<T>>,
}

struct Page<T> {
    start: Address,
    entries: Vec<T>,
}

impl<T: Copy + Default> AddressTable<T> {
    #[inline]
    pub fn get(&self, address: Address) -> T {
        match self.find_page(address) {
            Ok(index) => self.pages[index].entries[offset_in_page(address)],
            Err(_) => T::default(),
        }
    }

    #[inline]
    pub fn get_mut(&mut self, address: Address) -> &mut T {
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

    /// The entries within `addresses` that are on a written page, in order. The rest are defaults.
    pub fn entries_in(&self, addresses: Range<Address>) -> Vec<(Address, T)> {
        let mut found = Vec::new();
        for page in &self.pages {
            let start = addresses.start.max(page.start);
            let end = addresses.end.min(page.start.saturating_add(PAGE_SIZE));
            for address in start..end {
                found.push((address, page.entries[offset_in_page(address)]));
            }
        }
        found
    }

    /// Every entry on a written page.
    pub fn values(&self) -> impl Iterator<Item = &T> {
        self.pages.iter().flat_map(|page| &page.entries)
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
        *table.get_mut(PAGE_SIZE) = 2;
        *table.get_mut(PAGE_SIZE + 1) = 3;

        assert_eq!(table.get(Address::MAX), 1);
        assert_eq!(table.get(PAGE_SIZE + 1), 3);
        assert_eq!(table.get(0x8000_0000), 0);
        assert_eq!(table.values().count(), 2 * PAGE_SIZE as usize);
        assert_eq!(
            table.entries_in(0..PAGE_SIZE + 2),
            [(PAGE_SIZE, 2), (PAGE_SIZE + 1, 3)]
        );
    }
}
