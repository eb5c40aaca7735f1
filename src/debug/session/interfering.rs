//! What the user does to a running program: typing, pressing keys and editing. Each goes into the
//! log as an event, and starts a new future.

use super::Session;
use crate::debug::history::Event;
use crate::debug::values::fits_in;
use crate::debug::{Frame, Pause, Refusal, Storage, Value, View};
use crate::machine::{Bits, Keys, RegisterRole, Space};

impl Session {
    /// Gives the program its whole input.
    pub fn provide_input(&mut self, bytes: &[u8]) {
        self.type_input(bytes);
        self.end_input();
    }

    /// Typed in the past, this replaces the input that was recorded. So it does after a fault, as
    /// the unread input may be what the program refused.
    pub fn type_input(&mut self, bytes: &[u8]) {
        let unread = self.history.present.console().unread();
        let has_unread = !unread.trim_ascii().is_empty();
        let is_in_past = self.now() < self.end();
        let has_faulted = matches!(self.pause(), Some(Pause::Fault(_)));
        if has_unread && (is_in_past || has_faulted) {
            self.discard_input();
        }
        self.record(Event::input(bytes));
    }

    /// All that the program was given, but for each last piece that was then taken back.
    pub fn given_input(&self) -> Vec<u8> {
        let mut pieces: Vec<&[u8]> = Vec::new();
        for (_, event) in self.history.log.entries() {
            match event {
                Event::Input(text) => pieces.push(text.as_bytes()),
                Event::InputBytes(bytes) => pieces.push(bytes),
                Event::DiscardInput => pieces.truncate(pieces.len().saturating_sub(1)),
                _ => {}
            }
        }
        pieces.concat()
    }

    pub fn end_input(&mut self) {
        self.record(Event::EndOfInput);
    }

    /// Takes back the input that the program has not read.
    pub fn discard_input(&mut self) {
        self.record(Event::DiscardInput);
    }

    pub const fn held_keys(&self) -> Keys {
        self.history.present.live_keys()
    }

    pub fn hold_keys(&mut self, keys: Keys) {
        if keys != self.held_keys() {
            self.record(Event::Keys(keys));
        }
    }

    /// Makes the present the end of the recorded run.
    pub fn forget_future(&mut self) {
        let now = self.now();
        self.stops.retain(|&moment| moment <= now);
        self.analysis.forget_after(now, &self.program, &self.setup);
        self.history.fork();
    }

    /// Changes a register, memory or a variable. A variable changes in every copy that it has.
    pub fn assign(&mut self, place: Value, number: i64) -> Result<(), Refusal> {
        // Every edit is checked before the first is made, so a refusal changes nothing.
        let view = self.view();
        let mut edits = Vec::new();
        for copy in view.with_copies(place) {
            edits.extend(edits_for(&view, copy, number)?);
        }
        self.remember_state();
        for edit in edits {
            self.record(edit);
        }

        // The edit may have moved the PC, and that wakes a halted machine.
        if self.selected.index == 0 {
            self.selected = Frame::innermost(self.machine());
        }
        self.pause = if self.machine().is_halted() {
            Pause::Halted
        } else {
            Pause::Arrived
        };
        Ok(())
    }

    fn record(&mut self, event: Event) {
        // A running game goes on while keys are pressed. A search would be lost in a changed run.
        if !self.is_running() {
            self.interrupt();
        }
        self.forget_future();
        self.history.record(event);
    }
}

/// The events that put `number` into `place`.
fn edits_for(view: &View, place: Value, number: i64) -> Result<Vec<Event>, Refusal> {
    if view.is_aggregate(place) {
        return Err(Refusal::SetAggregate);
    }
    // What cannot be read cannot be written either.
    view.number(place)?;
    let bits = view.bits(place);
    if !fits_in(number, bits) {
        return Err(Refusal::TooWide { number, bits });
    }
    let mask = Bits::MAX >> (32 - bits);
    let value = (number as Bits) & mask;

    let model = view.program.model;
    match place.storage {
        Storage::Computed(_) if view.frame.index > 0 => Err(Refusal::SetInOuterFrame),
        Storage::Computed(_) => Err(Refusal::NotAPlace),
        Storage::Register(id) => {
            let role = model.register(id).map(|register| register.role);
            if role == Some(RegisterRole::Zero) {
                return Err(Refusal::SetZeroRegister);
            }
            Ok(vec![Event::SetRegister(id, value)])
        }
        Storage::Memory(start) => {
            let mut edits = Vec::new();
            for address in view.addresses(place) {
                let cell = model.data.cell_of(value, address - start);
                edits.push(Event::SetMemory(Space::Data, address, cell));
            }
            Ok(edits)
        }
    }
}
