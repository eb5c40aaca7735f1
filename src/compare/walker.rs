//! Runs one of the two programs from statement to statement, and keeps the values of its variables.

use super::common::{Comparable, Shared, Slot, Stop as LineStop, Storage};
use super::outcome::Visit;
use super::output::{Spelling, Unmatched};
use crate::debug::Moment;
use crate::machine::following::{Followable, Follower, Scribe, Written};
use crate::machine::{
    Address, AddressTable, Bits, Console, Fault, Home, Input, Limit, Location, Program, Setup,
    Stop, Term,
};
use crate::source::LineNumber;
use std::mem;
use std::ops::Range;

/// No more instructions than this run without the caller having a say.
const SLICE: u64 = 20_000;

const NO_HOME: Home = Home {
    addresses: 0..0,
    location: Location::Constant(0),
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    Halted,
    Fault(Fault),
}

/// What ends a visit.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stride {
    /// The start of another line. Two compilers agree on that, but not on where to stop in a loop
    /// that is written on one line.
    WholeLine,
    AnyStop,
}

struct Scalar {
    slot: Slot,
    homes: Vec<Home>,
    /// The home in which it was last read. It covers no address if there was none.
    last_home: Home,
    is_signed: bool,
}

struct Array {
    first_slot: Slot,
    addresses: Range<Address>,
    is_signed: bool,
}

#[derive(Clone, Copy, Default)]
pub struct Reading {
    /// The latest value that it was seen to have.
    pub known: Option<i64>,
    pub is_available: bool,
}

pub struct Walker<'a> {
    pub program: &'a Program,
    machine: Box<dyn Followable>,
    console: Console,
    scribe: Scribe,
    stride: Stride,
    scalars: Vec<Scalar>,
    /// In order of address.
    arrays: Vec<Array>,

    /// The visit that is under way, or else the last.
    pub visit: Visit,
    /// The line that it has arrived at. `None` before the first, and once it has ended.
    pub next_line: Option<LineNumber>,
    pub ending: Option<Ending>,
    /// Whether the visit went round a loop.
    pub has_looped: bool,
    /// Whether the visit printed, or changed a common variable.
    pub has_effect: bool,
    /// One for each slot.
    pub readings: Vec<Reading>,
    /// The slots whose readings have changed. They pile up until they are taken.
    pub touched: Vec<Slot>,
    pub output: Unmatched,
}

/// How a walker is to go.
pub struct Route<'a> {
    pub stops: Vec<LineStop>,
    pub stride: Stride,
    pub shared: &'a [Shared<'a>],
    pub spelling: Spelling,
}

impl<'a> Walker<'a> {
    pub fn new(program: &'a Program, input: &[u8], route: Route) -> Self {
        let mut stops = AddressTable::with_window(program.image.main_code());
        for (address, line) in route.stops {
            *stops.get_mut(address) = Some(line);
        }
        let mut walker = Self {
            program,
            machine: program.boot(&Setup::default()),
            console: Console::with_input(input),
            next_line: stops.get(program.image.entry),
            scribe: Scribe {
                stops,
                noted: 0..0,
                changed: Vec::new(),
                written: Written::EVERYTHING,
                last_pc: program.image.entry,
                pc: program.image.entry,
                steps: 0,
            },
            stride: route.stride,
            scalars: Vec::new(),
            arrays: Vec::new(),
            visit: Visit {
                pc: program.image.entry,
                ..Visit::default()
            },
            ending: None,
            has_looped: false,
            has_effect: false,
            readings: Vec::new(),
            touched: Vec::new(),
            output: Unmatched::new(route.spelling),
        };
        walker.find_variables(route.shared);
        walker.read_everything();
        walker
    }

    fn find_variables(&mut self, shared: &[Shared]) {
        let mut own = Comparable::all_of(self.program);
        let word = Address::from(self.program.model.cells_per_word);
        for variable in shared {
            let Comparable { is_signed, storage } =
                own.remove(variable.name).expect("it is shared");
            let slot_count = variable.length.unwrap_or(1);
            match storage {
                Storage::Scalar(homes) => self.scalars.push(Scalar {
                    slot: variable.first_slot,
                    homes,
                    last_home: NO_HOME,
                    is_signed,
                }),
                Storage::Array { start, .. } => self.arrays.push(Array {
                    first_slot: variable.first_slot,
                    addresses: start..start + slot_count as Address * word,
                    is_signed,
                }),
            }
            let end = variable.first_slot + slot_count;
            self.readings.resize(end, Reading::default());
        }
        self.arrays.sort_by_key(|array| array.addresses.start);
        if let (Some(first), Some(last)) = (self.arrays.first(), self.arrays.last()) {
            self.scribe.noted = first.addresses.start..last.addresses.end;
        }
    }

    fn read_everything(&mut self) {
        self.read_scalars();
        let word = usize::from(self.program.model.cells_per_word);
        for index in 0..self.arrays.len() {
            for address in self.arrays[index].addresses.clone().step_by(word) {
                self.read_element_at(address);
            }
        }
    }

    pub const fn now(&self) -> Moment {
        self.scribe.steps
    }

    /// The address of the last instruction of the visit.
    pub const fn last_pc(&self) -> Address {
        self.scribe.last_pc
    }

    pub const fn has_ended(&self) -> bool {
        self.ending.is_some()
    }

    pub const fn has_printed(&self) -> bool {
        self.output.has_begun
    }

    pub fn begin_visit(&mut self) {
        let now = self.visit.end;
        self.visit = Visit {
            line: self.next_line,
            pc: self.scribe.pc,
            start: now,
            line_start: now,
            end: now,
        };
        self.has_looped = false;
        self.has_effect = false;
    }

    /// Does a slice of the visit, which ends early if it prints. Answers whether the visit is over.
    #[inline]
    pub fn advance(&mut self, max_steps: u64) -> bool {
        if self.has_ended() {
            return true;
        }
        let limit = Limit::steps(max_steps.min(self.visit.end + SLICE));
        let is_over = self.run(limit);
        self.visit.end = self.now();
        if !self.scribe.changed.is_empty() {
            self.read_changed_elements();
        }
        if is_over {
            self.read_scalars();
        }
        is_over
    }

    fn run(&mut self, limit: Limit) -> bool {
        loop {
            let written = self.console.written();
            let follower = Follower::Scribe(&mut self.scribe);
            let stop = self.machine.follow(follower, limit, &mut self.console);
            let has_printed = self.console.written() != written;
            if has_printed {
                self.take_output();
            }
            match stop {
                Stop::Trap | Stop::Break => {}
                Stop::Limit => return false,
                Stop::Halted => return self.end(Ending::Halted),
                Stop::Fault(fault) => return self.end(Ending::Fault(fault)),
                Stop::NeedsInput => unreachable!("the input has been closed"),
            }
            if let Some(line) = self.scribe.stops.get(self.scribe.pc) {
                if self.stride == Stride::AnyStop || Some(line) != self.visit.line {
                    self.next_line = Some(line);
                    return true;
                }
                self.has_looped = true;
            }
            if has_printed {
                return false;
            }
        }
    }

    fn end(&mut self, ending: Ending) -> bool {
        self.ending = Some(ending);
        self.next_line = None;
        true
    }

    /// A visit of the one instruction at `pc`.
    pub fn instruction(&self, pc: Address, moments: Range<Moment>) -> Visit {
        Visit {
            line: self
                .program
                .debug
                .line_at(pc)
                .or(self.program.line_of(&*self.machine)),
            pc,
            start: moments.start,
            line_start: self.visit.start,
            end: moments.end,
        }
    }

    #[inline(never)]
    fn take_output(&mut self) {
        let bytes = self.console.take_output();
        if let Input::AfterPrompt(prompt) = self.program.model.input
            && self.output.spelling != Spelling::Exact
            && bytes == prompt.as_bytes()
        {
            return;
        }
        let now = self.now();
        let printer = self.instruction(self.last_pc(), now.saturating_sub(1)..now);
        self.output.add(&bytes, printer);
        self.has_effect = true;
    }

    pub fn read_scalars(&mut self) {
        let pc = self.scribe.pc;
        let written = mem::take(&mut self.scribe.written);
        for index in 0..self.scalars.len() {
            let home = &self.scalars[index].last_home;
            if !home.addresses.contains(&pc) {
                self.find_scalar(index, pc);
            } else if written.may_include(home.location) {
                self.read_scalar(index);
            }
        }
    }

    #[inline(never)]
    fn find_scalar(&mut self, index: usize, pc: Address) {
        let scalar = &mut self.scalars[index];
        if let Some(home) = Home::index_at(&scalar.homes, pc) {
            scalar.last_home = scalar.homes[home].clone();
            self.read_scalar(index);
        } else {
            scalar.last_home = NO_HOME;
            let slot = scalar.slot;
            self.note(slot, None);
        }
    }

    #[inline(always)]
    fn read_scalar(&mut self, index: usize) {
        let scalar = &self.scalars[index];
        let value = self.value_at(scalar.last_home.location, scalar.is_signed);
        self.note(scalar.slot, value);
    }

    fn read_changed_elements(&mut self) {
        let mut changed = mem::take(&mut self.scribe.changed);
        for [first_cell, last_cell] in changed.drain(..) {
            self.read_element_at(first_cell);
            // A write that is out of line may reach into a second element.
            if last_cell != first_cell {
                self.read_element_at(last_cell);
            }
        }
        // Giving it back saves allocating another.
        self.scribe.changed = changed;
    }

    fn read_element_at(&mut self, cell: Address) {
        let ended = self
            .arrays
            .partition_point(|array| array.addresses.end <= cell);
        let Some(array) = self.arrays.get(ended) else {
            return;
        };
        let Some(offset) = cell.checked_sub(array.addresses.start) else {
            return;
        };
        let word = Address::from(self.program.model.cells_per_word);
        let index = offset / word;
        let location = Location::Memory(array.addresses.start + index * word);
        let value = self.value_at(location, array.is_signed);
        self.note(array.first_slot + index as usize, value);
    }

    #[inline(always)]
    fn value_at(&self, location: Location, is_signed: bool) -> Option<i64> {
        let model = self.program.model;
        let bits: Bits = Term::at(location).value(&*self.machine, model.word_mask())?;
        Some(if is_signed {
            model.signed(bits)
        } else {
            bits.into()
        })
    }

    #[inline(always)]
    fn note(&mut self, slot: Slot, value: Option<i64>) {
        let reading = &mut self.readings[slot];
        let has_changed = value.is_some() && value != reading.known;
        if has_changed {
            reading.known = value;
            self.has_effect = true;
        }
        if has_changed || reading.is_available != value.is_some() {
            reading.is_available = value.is_some();
            self.touched.push(slot);
        }
    }
}
