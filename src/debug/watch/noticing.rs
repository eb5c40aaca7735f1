//! Compares what is watched before an instruction with what it is after.

use super::difference::Difference;
use super::subject::Watch;
use crate::debug::expression::Expression;
use crate::debug::history::Past;
use crate::debug::{Frame, Moment, Storage, Value, View};
use crate::machine::{Effects, Machine, Place, Program};
use std::ops::Range;

/// How far back a value that was not available is looked for, in instructions. A short look is
/// quick and nearly always enough: ACSE builds a large constant in three.
const LOOKS_BACK: [Moment; 4] = [3, 64, 2048, 65_536];

/// How things stood with what is watched, just before an instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Before {
    /// It does not exist, or its value is not available.
    Absent,
    /// It is in memory, and is being given its first value.
    BeingDeclared,
    InMemory,
    Sampled(i64),
}

/// What a sampled watch is worth at one moment, and where that is kept.
#[derive(Clone, Copy)]
struct Sample {
    storage: Storage,
    number: i64,
}

impl Watch {
    pub(in crate::debug) fn before(
        &self,
        program: &Program,
        machine: &dyn Machine,
        past: &mut Past,
    ) -> Before {
        if self.memory.is_none() {
            return match self.sample(program, machine, past) {
                Some(sample) => Before::Sampled(sample.number),
                None => Before::Absent,
            };
        }
        let Some(frame) = self.frame(machine) else {
            return Before::Absent;
        };
        match &self.tenure {
            None => Before::InMemory,
            Some(tenure) if tenure.life.contains(&frame.pc) => Before::InMemory,
            Some(tenure) if tenure.declaration.contains(&frame.pc) => Before::BeingDeclared,
            Some(_) => Before::Absent,
        }
    }

    /// `None` before its call is made, and once that has returned.
    fn frame(&self, machine: &dyn Machine) -> Option<Frame> {
        match self.call {
            Some(moment) => Frame::of_call(machine, moment),
            None => Some(Frame::innermost(machine)),
        }
    }

    /// `None` if it has no value just now.
    fn sample(&self, program: &Program, machine: &dyn Machine, past: &mut Past) -> Option<Sample> {
        let mut frame = self.frame(machine)?;
        frame.recall_registers(program, machine, past);
        let view = View::new(program, machine, &frame);
        let value = match self.expression.as_ref()? {
            // Evaluating would put "not available" into words, at every instruction.
            Expression::Variable(id) => view.variable(*id)?,
            other => other.evaluate(&view).ok()?,
        };
        Some(Sample {
            storage: value.storage,
            number: view.number(value).ok()?,
        })
    }

    /// How the instruction that has just had `effects` changed it, if it did. `view` is the machine
    /// after that instruction.
    pub(in crate::debug) fn difference(
        &self,
        before: Before,
        effects: &Effects,
        view: &View,
        past: &mut Past,
    ) -> Option<Difference> {
        match self.fixed_value() {
            Some(value) => self.difference_by_writes(value, before, effects, view),
            None => self.difference_by_samples(before, effects, view, past),
        }
    }

    fn difference_by_writes(
        &self,
        value: Value,
        before: Before,
        effects: &Effects,
        view: &View,
    ) -> Option<Difference> {
        if before == Before::Absent {
            return None;
        }
        let name = self.name();
        let mut writes = effects.writes.iter();
        let change = writes.find_map(|write| Difference::by_write(view, name, value, write));
        if before == Before::InMemory {
            return change;
        }
        if let Some(change) = change {
            return Some(Difference {
                old: None,
                ..change
            });
        }
        let mut writes = effects.writes.iter();
        writes.find_map(|write| Difference::by_first_write(view, name, value, write))
    }

    fn difference_by_samples(
        &self,
        before: Before,
        effects: &Effects,
        view: &View,
        past: &mut Past,
    ) -> Option<Difference> {
        let after = self.sample(view.program, view.machine, past)?;
        let old = match before {
            Before::Sampled(number) => Some(number),
            _ if self.call.is_none() && was_written(after.storage, effects) => {
                self.value_before_gap(view, past)
            }
            _ => None,
        };
        let has_changed = match (old, self.call) {
            (Some(number), _) => number != after.number,
            // A local comes to be by its declaration. A parameter is simply there with its call.
            (None, Some(call)) => view.machine.counters().steps > call + 1,
            // A global is not changed by the program coming back to where it is available.
            (None, None) => was_written(after.storage, effects),
        };
        if !has_changed {
            return None;
        }
        Some(Difference {
            place: self.name().to_owned(),
            old,
            new: after.number,
            undefined: view.program.model.undefined,
        })
    }

    /// What it was when it was last available, so that giving it the same again is no change.
    /// `view` is the machine after the instruction that has given it a value.
    fn value_before_gap(&self, view: &View, past: &mut Past) -> Option<i64> {
        let now = view.machine.counters().steps;
        let mut end = now.saturating_sub(1);
        for distance in LOOKS_BACK {
            let start = now.saturating_sub(distance);
            if let Some(number) = self.latest_value_in(start..end, view, past) {
                return Some(number);
            }
            end = start;
        }
        None
    }

    fn latest_value_in(&self, moments: Range<Moment>, view: &View, past: &mut Past) -> Option<i64> {
        let expression = self.expression.as_ref()?;
        let mut latest = None;
        for moment in moments {
            let machine = past.machine_at(moment);
            let frame = Frame::innermost(machine);
            let then = View::new(view.program, machine, &frame);
            let number = expression
                .evaluate(&then)
                .and_then(|value| then.number(value));
            latest = number.ok().or(latest);
        }
        latest
    }

    /// Whether a watchpoint stops for `difference`. A variable whose memory is never another's was
    /// 0 all along, so clearing it is no news.
    pub(in crate::debug) const fn is_news(&self, difference: &Difference) -> bool {
        let has_own_memory = self.tenure.is_some() && self.call.is_none();
        let is_cleared = difference.old.is_none() && difference.new == 0;
        !(has_own_memory && is_cleared)
    }
}

fn was_written(storage: Storage, effects: &Effects) -> bool {
    let mut written = effects.writes.iter().map(|change| change.place);
    match storage {
        Storage::Register(id) => written.any(|place| place == Place::Register(id)),
        Storage::Memory(address) => written.any(|place| place.addresses().contains(&address)),
        Storage::Computed(_) => false,
    }
}
