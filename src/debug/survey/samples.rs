//! The values of some expressions, and the calls in progress, all through a stretch of the run.
//!
//! The stretch is cut into at most a few thousand *slots* of equal length, and one moment of each
//! is looked at. In a short run that is every moment. In a long one the moment is picked from its
//! slot as if at random, or a loop whose length divides the slot's would always be caught at the
//! same place. Slots start at multiples of their length, so as the run grows, samples stay of use.

use super::rover::Rover;
use crate::debug::expression::parse;
use crate::debug::history::History;
use crate::debug::{Frame, Moment, View};
use crate::machine::{Call, Machine, Program, Setup};
use std::collections::BTreeMap;
use std::ops::{Range, RangeInclusive};

const MOST_SLOTS: Moment = 4096;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Question {
    pub moments: RangeInclusive<Moment>,
    /// A name means what it would to `print` at that moment.
    pub expressions: Vec<String>,
    /// Which of the calls in progress are wanted. The outermost is 0.
    pub depths: Range<usize>,
}

impl Question {
    /// The length of a slot. At 1, nothing is missed.
    pub fn stride(&self) -> Moment {
        let length = self.moments.end().saturating_sub(*self.moments.start());
        length.div_ceil(MOST_SLOTS).next_power_of_two()
    }

    /// The slot that `moment` is in, as far as that is asked about.
    pub fn slot_of(&self, moment: Moment) -> RangeInclusive<Moment> {
        let start = moment - moment % self.stride();
        let last = start + (self.stride() - 1);
        start.max(*self.moments.start())..=last.min(*self.moments.end())
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sample {
    /// One for each expression. `None` where it has no value.
    pub values: Vec<Option<i64>>,
    /// Those of the wanted depths, outermost first.
    pub calls: Vec<Call>,
}

pub struct Samples {
    rover: Rover,
    question: Question,
    taken: BTreeMap<Moment, Sample>,
    /// Every slot before this moment has its sample.
    next: Moment,
}

impl Samples {
    pub(in crate::debug) fn new(
        question: Question,
        program: &Program,
        setup: &Setup,
        history: &History,
    ) -> Self {
        Self {
            rover: Rover::new(program, setup, history),
            next: *question.moments.start(),
            question,
            taken: BTreeMap::new(),
        }
    }

    pub const fn question(&self) -> &Question {
        &self.question
    }

    pub const fn taken(&self) -> &BTreeMap<Moment, Sample> {
        &self.taken
    }

    pub fn is_complete(&self) -> bool {
        self.next > *self.question.moments.end()
    }

    /// Keeps the samples that also answer the new question.
    pub fn ask(&mut self, question: Question) {
        let old = &self.question;
        if question == *old {
            return;
        }
        if question.expressions != old.expressions || question.depths != old.depths {
            self.taken.clear();
        }
        let mut last_slot = None;
        self.taken.retain(|&moment, _| {
            let slot = Some(moment / question.stride());
            let is_wanted = question.moments.contains(&moment) && slot != last_slot;
            if is_wanted {
                last_slot = slot;
            }
            is_wanted
        });
        self.next = *question.moments.start();
        self.question = question;
    }

    /// Does a slice of the work. Answers whether there is no more to do.
    pub(in crate::debug) fn follow(&mut self, program: &Program, history: &History) -> bool {
        if let Some(change) = self.rover.notice_change(history) {
            self.taken.split_off(&change);
            self.next = *self.question.moments.start();
        }
        while !self.is_complete() {
            let slot = self.question.slot_of(self.next);
            if self.taken.range(slot.clone()).next().is_none() {
                self.work_on(slot, program, history);
                break;
            }
            self.next = slot.end() + 1;
        }
        self.is_complete()
    }

    fn work_on(&mut self, slot: RangeInclusive<Moment>, program: &Program, history: &History) {
        let moment = moment_in(&slot);
        if !self.rover.approach(moment, history) {
            return;
        }
        if self.rover.cursor.now() == moment {
            let sample = sample_of(self.rover.cursor.machine(), program, &self.question);
            self.taken.insert(moment, sample);
        }
        self.next = slot.end() + 1;
    }
}

/// Always the same for one slot, and with no pattern from one to the next.
fn moment_in(slot: &RangeInclusive<Moment>) -> Moment {
    const SCRAMBLER: u64 = 0x9E37_79B9_7F4A_7C15;
    let once = slot.start().wrapping_mul(SCRAMBLER);
    let twice = (once ^ (once >> 32)).wrapping_mul(SCRAMBLER);
    let length = slot.end() - slot.start() + 1;
    slot.start() + (twice >> 16) % length
}

fn sample_of(machine: &dyn Machine, program: &Program, question: &Question) -> Sample {
    let frame = Frame::innermost(machine);
    let view = View::new(program, machine, &frame);
    let mut values = Vec::new();
    for text in &question.expressions {
        values.push(value_of(text, &view));
    }

    let stack = machine.calls();
    let mut calls = Vec::new();
    // Where the first of the wanted calls has been forgotten, the rest would be at wrong depths.
    if let Some(skipped) = question.depths.start.checked_sub(stack.forgotten()) {
        let wanted = stack.as_slice().iter().skip(skipped);
        calls.extend(wanted.take(question.depths.len()));
    }
    Sample { values, calls }
}

/// `None` where it has none.
pub fn value_of(text: &str, view: &View) -> Option<i64> {
    let expression = parse(text, view.program, view.frame.pc).ok()?;
    // Of a label, what is there is of interest, and not its address.
    let value = expression.place(view).ok()?;
    if view.is_undefined(value) {
        return None;
    }
    view.number(value).ok()
}
