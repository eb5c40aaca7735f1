//! What the user does to a running program: typing, pressing keys and editing. Each starts a new future.

use super::analysis::Analysis;
use super::expression::parse;
use super::{Event, Pause, Refusal, Session, Storage, Value, View};
use crate::machine::{Bits, Keys, RegisterRole, Space};

impl Session {
    /// Gives the program its whole input.
    pub fn provide_input(&mut self, bytes: &[u8]) {
        self.type_input(bytes);
        self.end_input();
    }

    /// In the past, this replaces the input that was recorded.
    pub fn type_input(&mut self, bytes: &[u8]) {
        let has_unread = self
            .history
            .present
            .console()
            .unread()
            .iter()
            .any(|byte| !byte.is_ascii_whitespace());
        let is_refused = matches!(self.pause(), Some(Pause::Fault(_)));
        if has_unread && (self.now() < self.end() || is_refused) {
            self.discard_input();
        }
        self.record(Event::input(bytes));
    }

    pub fn end_input(&mut self) {
        self.record(Event::EndOfInput);
    }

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
        if self.analysis.reached() > now {
            self.analysis = Analysis::new(&self.program, &self.setup);
        }
        self.history.fork();
    }

    /// The register, memory or variable that `text` names.
    pub fn place(&self, text: &str) -> Result<Value, Refusal> {
        let view = self.view();
        parse(text, &self.program, view.frame.pc)?.place(&view)
    }

    pub fn assign(&mut self, place: Value, number: i64) -> Result<(), Refusal> {
        let view = self.view();
        let edits = view
            .with_copies(place)
            .into_iter()
            .map(|copy| edits_for(&view, copy, number));
        let edits = edits.collect::<Result<Vec<_>, _>>()?.concat();
        self.remember_state();
        edits.into_iter().for_each(|event| self.record(event));
        self.refresh_frame();
        self.pause = if self.machine().is_halted() {
            Pause::Halted
        } else {
            Pause::Arrived
        };
        Ok(())
    }

    fn record(&mut self, event: Event) {
        if !self.is_running() {
            self.interrupt();
        }
        self.forget_future();
        self.history.record(event);
    }
}

fn edits_for(view: &View, place: Value, number: i64) -> Result<Vec<Event>, Refusal> {
    if view.is_aggregate(place) {
        return Err(Refusal::new("set one element or field at a time"));
    }
    view.number(place)?;
    let (model, width) = (view.program.model, view.bits(place));
    if !(-(1 << (width - 1))..1 << width).contains(&number) {
        return Err(Refusal(format!("{number} does not fit in {width} bits")));
    }
    let bits = number as Bits & Bits::MAX >> (32 - width);
    let role = |id: u8| {
        model
            .registers
            .get(usize::from(id))
            .map(|register| register.role)
    };
    match place.storage {
        Storage::Computed(_) if view.frame.index > 0 => Err(Refusal::new(
            "that cannot be changed from inside a call; step out of the call first, forwards or backwards",
        )),
        Storage::Computed(_) => Err(Refusal::new(
            "only a register, a word of memory or a variable can change",
        )),
        Storage::Register(id) if role(id) == Some(RegisterRole::Zero) => {
            Err(Refusal::new("that register is always 0"))
        }
        Storage::Register(id) => Ok(vec![Event::SetRegister(id, bits)]),
        Storage::Memory(_) => {
            let cell = |index| model.data.cell_of(bits, index);
            Ok(view
                .addresses(place)
                .zip(0..)
                .map(|(at, index)| Event::SetMemory(Space::Data, at, cell(index)))
                .collect())
        }
    }
}
