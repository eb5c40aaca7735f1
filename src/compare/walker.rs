//! Runs one of the two programs from statement to statement, and keeps the values of its variables.

use super::common::{Comparable, Shared, Slot, Stop as LineStop, Storage};
use super::outcome::Visit;
use super::output::{Spelling, Unmatched};
use crate::debug::Moment;
use crate::machine::following::{Follower, Scribe};
use crate::machine::{
    Address, AddressTable, Bits, Console, Fault, Home, Input, Limit, Location, Machine, Program,
    Setup, Stop, Term,
};
use crate::source::LineNumber;
use std::mem;
use std::ops::Range;

/// No more instructions than this run without the caller having a say.
const SLICE: u64 = 20_000;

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
    machine: Box<dyn Machine>,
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
                last_pc: program.image.entry,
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

    pub fn now(&self) -> Moment {
        self.machine.counters().steps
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
        let now = self.now();
        self.visit = Visit {
            line: self.next_line,
            pc: self.machine.pc(),
            start: now,
            line_start: now,
            end: now,
        };
        self.has_looped = false;
        self.has_effect = false;
    }

    /// Does a slice of the visit, which ends early if it prints. Answers whether the visit is over.
    pub fn advance(&mut self, max_steps: u64) -> bool {
        if self.has_ended() {
            return true;
        }
        let limit = Limit::steps(max_steps.min(self.visit.end + SLICE));
        let is_over = self.run(limit);
        self.visit.end = self.now();
        self.read_changed_elements();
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
            if let Some(line) = self.scribe.stops.get(self.machine.pc()) {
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
        let pc = self.machine.pc();
        for index in 0..self.scalars.len() {
            let scalar = &self.scalars[index];
            let location = Home::location_at(&scalar.homes, pc);
            let value = location.and_then(|location| self.value_at(location, scalar.is_signed));
            self.note(scalar.slot, value);
        }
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

    #[inline]
    fn value_at(&self, location: Location, is_signed: bool) -> Option<i64> {
        let model = self.program.model;
        let bits: Bits = Term::at(location).value(&*self.machine, model)?;
        Some(if is_signed {
            model.signed(bits)
        } else {
            bits.into()
        })
    }

    #[inline]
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
