//! The bytes that exist: the program's segments, and the stack.
//!
//! Of four thousand million addresses a program has a few thousand, so memory is a short list of
//! *areas*. An access has to lie wholly in one. Nearly all go to the data or the stack, so those
//! two have fields of their own and are asked first.

use crate::machine::{Address, Bits, Image};
use crate::machines::riscv::isa::Width;
use crate::machines::riscv::memory_map::{MOST_STACK_BYTES, STACK_END, STACK_PAGE};
use std::ops::Range;

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Area {
    start: Address,
    bytes: Vec<u8>,
}

impl Area {
    pub fn addresses(&self) -> Range<Address> {
        self.start..self.start + self.bytes.len() as Address
    }

    /// An address below the start wraps round to a huge offset, so one test rules out both sides.
    #[inline(always)]
    fn offsets(&self, address: Address, width: Width) -> Range<usize> {
        let offset = address.wrapping_sub(self.start) as usize;
        offset..offset.wrapping_add(width.bytes().into())
    }

    #[inline(always)]
    pub fn read(&self, address: Address, width: Width) -> Option<Bits> {
        let bytes = self.bytes.get(self.offsets(address, width))?;
        Some(number_in(bytes))
    }

    /// Gives what was there before.
    #[inline(always)]
    fn write(&mut self, address: Address, width: Width, value: Bits) -> Option<Bits> {
        let offsets = self.offsets(address, width);
        let bytes = self.bytes.get_mut(offsets)?;
        let old = number_in(bytes);
        bytes.copy_from_slice(&value.to_le_bytes()[..width.bytes().into()]);
        Some(old)
    }
}

/// The first byte is the lowest.
#[inline(always)]
fn number_in(bytes: &[u8]) -> Bits {
    let mut word = [0; 4];
    word[..bytes.len()].copy_from_slice(bytes);
    Bits::from_le_bytes(word)
}

#[derive(Clone)]
pub struct Memory {
    /// The segment that the program starts in.
    pub code: Area,
    /// The largest of the rest.
    data: Area,
    others: Vec<Area>,
    stack: Area,
}

/// What comes of asking the stack to take in an address.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum StackGrowth {
    Possible,
    Overflow,
    /// The address is not just below the stack.
    Unrelated,
}

impl Memory {
    pub fn new(image: &Image) -> Self {
        let mut code = Area::default();
        let mut others = Vec::new();
        for segment in &image.segments {
            let area = Area {
                start: segment.start,
                bytes: segment.cells.iter().map(|&cell| cell as u8).collect(),
            };
            if segment.addresses().contains(&image.entry) {
                code = area;
            } else {
                others.push(area);
            }
        }
        others.sort_by_key(|area| area.bytes.len());
        Self {
            code,
            data: others.pop().unwrap_or_default(),
            others,
            stack: Area {
                start: STACK_END - STACK_PAGE,
                bytes: vec![0; STACK_PAGE as usize],
            },
        }
    }

    #[inline(always)]
    pub fn read(&self, address: Address, width: Width) -> Option<Bits> {
        if let Some(value) = self.data.read(address, width) {
            return Some(value);
        }
        if let Some(value) = self.stack.read(address, width) {
            return Some(value);
        }
        self.read_elsewhere(address, width)
    }

    #[inline(never)]
    fn read_elsewhere(&self, address: Address, width: Width) -> Option<Bits> {
        self.segments().find_map(|area| area.read(address, width))
    }

    /// Gives what was there before, or `None` if there is no such memory.
    #[inline(always)]
    pub fn write(&mut self, address: Address, width: Width, value: Bits) -> Option<Bits> {
        if let Some(old) = self.data.write(address, width, value) {
            return Some(old);
        }
        if let Some(old) = self.stack.write(address, width, value) {
            return Some(old);
        }
        self.write_elsewhere(address, width, value)
    }

    #[inline(never)]
    fn write_elsewhere(&mut self, address: Address, width: Width, value: Bits) -> Option<Bits> {
        let mut areas = self.others.iter_mut().chain([&mut self.code]);
        areas.find_map(|area| area.write(address, width, value))
    }

    /// All but the stack.
    pub fn segments(&self) -> impl Iterator<Item = &Area> {
        let all = [&self.code, &self.data].into_iter().chain(&self.others);
        all.filter(|area| !area.bytes.is_empty())
    }

    pub fn stack_addresses(&self) -> Range<Address> {
        self.stack.addresses()
    }

    pub fn growth_to(&self, address: Address) -> StackGrowth {
        let next_page = self.stack.start - STACK_PAGE..self.stack.start;
        if !next_page.contains(&address) {
            return StackGrowth::Unrelated;
        }
        let mut segments = self.segments().map(Area::addresses);
        let is_taken =
            segments.any(|used| used.start < next_page.end && used.end > next_page.start);
        if is_taken || STACK_END - next_page.start > MOST_STACK_BYTES {
            return StackGrowth::Overflow;
        }
        StackGrowth::Possible
    }

    pub fn grow_stack(&mut self) {
        self.stack.bytes.splice(..0, [0; STACK_PAGE as usize]);
        self.stack.start -= STACK_PAGE;
    }

    pub fn size(&self) -> usize {
        let loaded: usize = self.segments().map(|area| area.bytes.len()).sum();
        loaded + self.stack.bytes.len()
    }
}
