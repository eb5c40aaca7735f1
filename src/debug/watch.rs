//! Tells whether an instruction changed something. Watchpoints and `origin` both ask that.
//!
//! There are two ways. What stays at one address is watched *there*: the machine runs at full speed
//! until something writes to that memory, so writes through pointers are seen too. Anything else (a
//! register, a sum, a variable that moves) is *sampled*: worked out before and after every single
//! instruction, and compared.

use super::expression::{Expression, parse};
use super::{Frame, Moment, Refusal, Shape, Storage, Value, View};
use crate::machine::{Address, Bits, Change, Effects, Location, Machine, Place, Program, Variable};
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// A damaged save could hold a type that contains itself, so names do not grow beyond this.
const LONGEST_PART_NAME: usize = 400;

/// Something to watch for changes. Saves store this, so its shape is a file format.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Watch {
    pub text: String,
    /// The code address at which the names in `text` were looked up.
    scope: Address,
    /// For a local variable, the moment of the call that it belongs to.
    call: Option<Moment>,
    /// Where it is, if it stays at one address.
    memory: Option<(Address, Shape)>,
    /// What to sample, if it does not.
    #[serde(skip)]
    expression: Option<Expression>,
}

/// How an instruction changed what is watched.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    /// What was watched, or the element or field of it that changed.
    pub place: String,
    /// `None` if the value was not available.
    pub old: Option<i64>,
    pub new: i64,
}

/// What a sampled watch is worth at one moment, and where that is kept.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    storage: Storage,
    number: i64,
}

impl Watch {
    pub fn new(text: &str, view: &View) -> Result<Self, Refusal> {
        let expression = parse(text, view.program, view.frame.pc)?;
        if let Expression::Number(_) = expression {
            return Err(Refusal::WatchNumber(text.to_owned()));
        }
        let variables = &view.program.debug.variables;
        let variable = expression.root_variable().map(|id| &variables[id]);
        let is_local = variable.is_some_and(|variable| variable.scope.is_some());
        let is_whole_variable = matches!(expression, Expression::Variable(_));

        let place = match find_place(&expression, variable, view) {
            Ok(place) => Some(place),
            // A variable that is nowhere now can still be sampled once it is somewhere.
            Err(_) if is_whole_variable => None,
            Err(refusal) => return Err(refusal),
        };
        let is_moving_global = is_whole_variable && !is_local && variable.is_some_and(moves_about);
        let mut memory = None;
        if let Some(place) = place
            && let Storage::Memory(address) = place.storage
            && !is_moving_global
        {
            memory = Some((address, place.shape));
        }

        // What a local pointer leads to may outlive the call that the pointer belongs to.
        let may_outlive_call = !is_whole_variable && memory.is_some();
        let mut call = None;
        if is_local && !may_outlive_call {
            call = moment_of_call(view.frame);
        }
        Ok(Self {
            text: text.to_owned(),
            scope: view.frame.pc,
            call,
            memory,
            expression: Some(expression),
        })
    }

    /// Watches the memory at `address`. `text` is only what it is called.
    pub fn of_memory(text: &str, address: Address, shape: Shape) -> Self {
        Self {
            text: text.to_owned(),
            scope: 0,
            call: None,
            memory: Some((address, shape)),
            expression: None,
        }
    }

    /// Parses the text again, since a save does not hold the expression.
    pub(super) fn rebind(&mut self, program: &Program) {
        self.expression = parse(&self.text, program, self.scope).ok();
    }

    /// Nothing before this moment can have changed it.
    pub(super) fn born(&self) -> Moment {
        self.call.unwrap_or(0)
    }

    /// The memory to guard, or `None` if it has to be sampled.
    pub(super) fn addresses(&self, view: &View) -> Option<Range<Address>> {
        Some(view.addresses(self.fixed_value()?))
    }

    fn fixed_value(&self) -> Option<Value> {
        let (address, shape) = self.memory?;
        Some(Value::in_memory(address, shape))
    }

    /// `None` if it is watched at its address, or has no value just now.
    pub(super) fn sample(&self, program: &Program, machine: &dyn Machine) -> Option<Sample> {
        if self.memory.is_some() {
            return None;
        }
        let frame = Frame::innermost(machine);
        let is_in_other_call = self.call.is_some() && self.call != moment_of_call(&frame);
        if is_in_other_call {
            return None;
        }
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

    /// How the instruction that has just had `effects` changed the value, if it did. `before` is
    /// the sample from before that instruction, and `view` is the machine after it.
    pub(super) fn difference(
        &self,
        before: Option<Sample>,
        effects: &Effects,
        view: &View,
    ) -> Option<Difference> {
        match self.fixed_value() {
            Some(value) => self.difference_by_writes(value, effects, view),
            None => self.difference_by_samples(before, effects, view),
        }
    }

    fn difference_by_writes(
        &self,
        value: Value,
        effects: &Effects,
        view: &View,
    ) -> Option<Difference> {
        // Once its call has returned, a local's memory belongs to someone else.
        if let Some(moment) = self.call {
            let calls = view.machine.calls().as_slice();
            let has_returned = calls
                .binary_search_by_key(&moment, |call| call.step)
                .is_err();
            if has_returned {
                return None;
            }
        }
        let mut writes = effects.writes.iter();
        writes.find_map(|change| difference_in_memory(view, &self.text, value, change))
    }

    fn difference_by_samples(
        &self,
        before: Option<Sample>,
        effects: &Effects,
        view: &View,
    ) -> Option<Difference> {
        let after = self.sample(view.program, view.machine)?;
        let has_changed = match before {
            Some(before) => before.number != after.number,
            // Becoming available is a change only by being written, not by the program coming back
            // to the variable's scope.
            None => was_written(after.storage, effects),
        };
        if !has_changed {
            return None;
        }
        Some(Difference {
            place: self.text.clone(),
            old: before.map(|sample| sample.number),
            new: after.number,
        })
    }
}

fn moment_of_call(frame: &Frame) -> Option<Moment> {
    frame.call.map(|call| call.step)
}

fn moves_about(variable: &Variable) -> bool {
    let homes = &variable.homes;
    homes.iter().any(|home| home.location != homes[0].location)
}

/// Where `expression` is. Before its declaration has run, its `variable` has no value yet, but it
/// may already have its address: so this also looks from where that variable first has a home.
fn find_place(
    expression: &Expression,
    variable: Option<&Variable>,
    view: &View,
) -> Result<Value, Refusal> {
    let place_now = expression.place(view);
    if place_now.is_err()
        && let Some(variable) = variable
        && let Some(first_home) = variable.homes.first()
        && let Location::Memory(_) = first_home.location
    {
        let mut later_frame = view.frame.clone();
        later_frame.pc = first_home.addresses.start;
        let later_view = View::new(view.program, view.machine, &later_frame);
        return expression.place(&later_view);
    }
    place_now
}

fn was_written(storage: Storage, effects: &Effects) -> bool {
    let mut written = effects.writes.iter().map(|change| change.place);
    match storage {
        Storage::Register(id) => written.any(|place| place == Place::Register(id)),
        Storage::Memory(address) => written.any(|place| place.addresses().contains(&address)),
        Storage::Computed(_) => false,
    }
}

/// What one write did to `value`, which is called `name`. The write has already happened, and may
/// cover only some of the value's cells, so the old value is found by flipping back the bits that
/// the write flipped.
fn difference_in_memory(
    view: &View,
    name: &str,
    value: Value,
    change: &Change,
) -> Option<Difference> {
    let memory = view.program.model.data;
    let watched = view.addresses(value);
    let written = change.place.addresses();
    let overlap = watched.start.max(written.start)..watched.end.min(written.end);
    let flipped_at = |address| memory.cell_of(change.old ^ change.new, address - written.start);
    let first_changed = overlap.clone().find(|&address| flipped_at(address) != 0)?;

    if view.is_aggregate(value) {
        if name.len() >= LONGEST_PART_NAME {
            return None;
        }
        let mut parts = view.parts(value);
        let part = parts.find(|part| view.addresses(part.value).contains(&first_changed))?;
        let part_name = format!("{name}{}", part.selector);
        return difference_in_memory(view, &part_name, part.value, change);
    }

    let new = view.number(value).ok()?;
    let mut old_bits = (new as Bits) & view.word_mask();
    for address in overlap {
        let position = (address - watched.start) * u32::from(memory.cell_bits);
        old_bits ^= flipped_at(address) << position;
    }
    Some(Difference {
        place: name.to_owned(),
        old: Some(view.interpret(old_bits, value.shape)),
        new,
    })
}
