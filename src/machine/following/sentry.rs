//! The follower that lets harmless instructions pass, for the warnings.
//!
//! It keeps *shadow memory*, as Valgrind does: beside each cell of the machine, a note of what it
//! holds. The invariant is that an instruction which passes is no slip, and changes no note. The
//! sentry stops before one whose index may be wrong, and after any other that is in doubt.

use super::core::Core;
use crate::machine::{
    Address, AddressTable, Bits, Console, Effects, Image, Limit, Observer, Place, Ran, Rider, Stop,
    Subscript, Term,
};
use std::ops::Range;

/// Each is a bit of its own, so that those of a word's cells can be put together with `|`.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Contents {
    /// Free memory or stack that nothing has written.
    #[default]
    Unwritten = 0b00001,
    /// The same, once something has.
    Written = 0b00010,
    /// Part of the loaded program that is no instruction, or a device.
    Data = 0b00100,
    Code = 0b01000,
    /// An instruction that the program has read, or written on purpose, as if it were data.
    CodeAsData = 0b10000,
}

#[derive(Clone, Copy)]
pub struct Strictness {
    /// Whether memory that belongs to nothing may be written.
    pub may_use_any_memory: bool,
    pub stops_after_calls_and_returns: bool,
}

/// What is asked of the index of an instruction.
#[derive(Clone, Copy, Default)]
enum IndexCheck {
    #[default]
    None,
    /// The distance into the array is less than its size in cells.
    Within { distance: Term, size: u32 },
    /// Only the debugger can tell.
    Difficult,
}

pub struct Sentry {
    pub shadow: AddressTable<Contents>,
    /// The address of the instruction after which it stopped, if it did.
    pub doubt: Option<Address>,
    /// Those of that instruction's reads and writes that were not plainly harmless.
    pub effects: Effects,
    /// Whether there are any of those.
    is_alarmed: bool,
    /// The written cells that are harmless if they turn out to be in the stack.
    stack_writes: Option<Range<Address>>,
    /// How many calls were in progress when it set out.
    depth: usize,
    index_checks: AddressTable<IndexCheck>,
    /// Says less than `index_checks`, and so is quicker to ask.
    has_index: AddressTable<bool>,
    strictness: Strictness,
    word_mask: Bits,
}

impl Sentry {
    pub fn new(
        image: &Image,
        subscripts: &[Subscript],
        word_mask: Bits,
        shadow: AddressTable<Contents>,
        strictness: Strictness,
    ) -> Self {
        let index_checks = index_checks(image, subscripts, word_mask);
        let mut has_index = AddressTable::with_window(image.main_code());
        for (address, check) in index_checks.entries_in(0..Address::MAX) {
            *has_index.get_mut(address) = !matches!(check, IndexCheck::None);
        }
        Self {
            shadow,
            doubt: None,
            effects: Effects::default(),
            is_alarmed: false,
            stack_writes: None,
            depth: 0,
            index_checks,
            has_index,
            strictness,
            word_mask,
        }
    }

    pub fn has_index_at(&self, pc: Address) -> bool {
        self.has_index.get(pc)
    }

    pub(super) fn follow(
        &mut self,
        core: &mut impl Core,
        limit: Limit,
        console: &mut Console,
    ) -> Result<(), Stop> {
        self.effects.clear();
        self.is_alarmed = false;
        self.stack_writes = None;
        self.depth = core.calls().as_slice().len();
        while !limit.is_reached(core.counters()) && !console.is_full() {
            self.step(core, console)?;
            core.sprint(limit, console, self);
            if self.doubt.is_some() {
                return Err(Stop::Trap);
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn step(&mut self, core: &mut impl Core, console: &mut Console) -> Result<(), Stop> {
        let pc = core.pc();
        if !self.has_harmless_index(pc, core) {
            return Err(Stop::Trap);
        }
        let before = core.counters();
        let outcome = core.perform(console, self);
        let counters = core.counters();
        let ran = Ran {
            pc,
            cycles: counters.cycles - before.cycles,
            counters,
            calls: Some(core.calls()),
            stack: core.stack_in_use(),
        };
        // Whatever stopped it, the counters tell whether the instruction happened.
        if counters.steps > before.steps && !self.ran(ran) {
            return Err(Stop::Trap);
        }
        outcome
    }

    #[inline(always)]
    fn has_harmless_index(&self, pc: Address, core: &impl Core) -> bool {
        match self.index_checks.entries_from(pc).first() {
            None | Some(IndexCheck::None) => true,
            Some(IndexCheck::Difficult) => false,
            Some(IndexCheck::Within { distance, size }) => {
                let value = distance.value(core, self.word_mask);
                value.is_some_and(|value| value < *size)
            }
        }
    }

    #[cold]
    #[inline(never)]
    fn raise_alarm_for_read(&mut self, place: Place, value: Bits) {
        self.is_alarmed = true;
        self.effects.read(place, value);
    }

    #[cold]
    #[inline(never)]
    fn raise_alarm_for_write(&mut self, place: Place) {
        self.is_alarmed = true;
        // What was written makes no difference to a warning.
        self.effects.wrote(place, 0, 0);
    }

    #[cold]
    #[inline(never)]
    fn note_doubt(&mut self, pc: Address) {
        self.doubt = Some(pc);
        for address in self.stack_writes.take().unwrap_or_default() {
            self.raise_alarm_for_write(Place::cell(address));
        }
    }

    /// The bits of what each of these cells holds.
    #[inline(always)]
    fn contents_of(&self, address: Address, cells: u8) -> u8 {
        let Some(notes) = self.shadow.entries_at(address, cells.into()) else {
            return Contents::Unwritten as u8;
        };
        let mut bits = 0;
        for &note in notes {
            bits |= note as u8;
        }
        bits
    }

    /// Answers whether it could: the cells of one instruction have to lie in a row.
    #[inline(always)]
    fn add_stack_write(&mut self, cells: Range<Address>) -> bool {
        match &mut self.stack_writes {
            None => self.stack_writes = Some(cells),
            Some(earlier) if earlier.end == cells.start => earlier.end = cells.end,
            Some(_) => return false,
        }
        true
    }
}

impl Observer for Sentry {
    #[inline(always)]
    fn read(&mut self, place: Place, value: Bits) {
        const DOUBTFUL: u8 = Contents::Unwritten as u8 | Contents::Code as u8;
        if let Place::Memory { address, cells } = place
            && self.contents_of(address, cells) & DOUBTFUL != 0
        {
            self.raise_alarm_for_read(place, value);
        }
    }

    #[inline(always)]
    fn wrote(&mut self, place: Place, _old: Bits, _new: Bits) {
        let Place::Memory { address, cells } = place else {
            return;
        };
        let contents = self.contents_of(address, cells);
        let is_harmless = if contents == Contents::Written as u8 {
            self.strictness.may_use_any_memory || self.add_stack_write(place.addresses())
        } else {
            contents == Contents::Data as u8
        };
        if !is_harmless {
            self.raise_alarm_for_write(place);
        }
    }

    fn popped_empty_stack(&mut self) {
        self.is_alarmed = true;
        self.effects.popped_empty_stack();
    }
}

impl Rider for Sentry {
    /// An index is checked between two sprints, where the registers can be asked for.
    #[inline(always)]
    fn may_run(&self, pc: Address) -> bool {
        self.has_index.window_entry(pc) == Some(false)
    }

    #[inline(always)]
    fn ran(&mut self, ran: Ran) -> bool {
        let mut is_harmless = !self.is_alarmed;
        if let Some(cells) = &self.stack_writes {
            is_harmless &= is_within(cells, &ran.stack);
        }
        if let Some(calls) = ran.calls
            && self.strictness.stops_after_calls_and_returns
        {
            is_harmless &= calls.as_slice().len() == self.depth;
        }
        if !is_harmless {
            self.note_doubt(ran.pc);
        }
        self.stack_writes = None;
        is_harmless
    }
}

#[inline(always)]
const fn is_within(inner: &Range<Address>, outer: &Range<Address>) -> bool {
    outer.start <= inner.start && inner.end <= outer.end
}

fn index_checks(
    image: &Image,
    subscripts: &[Subscript],
    word_mask: Bits,
) -> AddressTable<IndexCheck> {
    // A distance beyond this is a negative one.
    let largest_size = word_mask / 2;
    let mut checks = AddressTable::with_window(image.main_code());
    for subscript in subscripts {
        // A damaged save could name addresses all over a huge memory.
        if !image.has_code_at(subscript.address) {
            continue;
        }
        let check = checks.get_mut(subscript.address);
        *check = match (*check, subscript.length) {
            (IndexCheck::None, Some(length)) => IndexCheck::Within {
                distance: subscript.distance,
                size: length
                    .saturating_mul(subscript.element_size)
                    .min(largest_size),
            },
            _ => IndexCheck::Difficult,
        };
    }
    checks
}
