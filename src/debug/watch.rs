//! Telling whether an instruction changed something. Saves store a [`Watch`], so its shape is a file format.

use super::expression::{Expression, parse};
use super::{Frame, Moment, Refusal, Shape, Storage, Value, View};
use crate::machine::{Address, Bits, Change, Effects, Location, Machine, Place, Program};
use serde::{Deserialize, Serialize};
use std::ops::Range;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Watch {
    pub text: String,
    /// Where the names in `text` were looked up.
    scope: Address,
    /// For a local variable, the moment of the call that it belongs to.
    call: Option<Moment>,
    /// What stays at one address is watched there, which is fast and sees writes through pointers.
    memory: Option<(Address, Shape)>,
    /// Anything else is evaluated around every instruction.
    #[serde(skip)]
    expression: Option<Expression>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    /// What was watched, or the element or field of it that changed.
    pub place: String,
    /// `None` if the value was not available.
    pub old: Option<i64>,
    pub new: i64,
}

impl Watch {
    pub fn new(text: &str, view: &View) -> Result<Self, Refusal> {
        let expression = parse(text, view.program, view.frame.pc)?;
        let variable = root_variable(&expression).map(|index| &view.program.debug.variables[index]);
        let is_local = variable.is_some_and(|variable| variable.scope.is_some());
        let is_whole_variable = matches!(expression, Expression::Variable(_));
        let moves = is_whole_variable
            && !is_local
            && variable.is_some_and(|it| {
                it.homes
                    .iter()
                    .any(|home| home.location != it.homes[0].location)
            });
        // Before its declaration has run, a variable has no value yet, but it may already have its address.
        let fixed = variable
            .and_then(|it| it.homes.first())
            .filter(|home| matches!(home.location, Location::Memory(_)));
        let later = Frame {
            pc: fixed.map_or(view.frame.pc, |home| home.addresses.start),
            ..view.frame.clone()
        };
        let memory = match expression.place(view).or_else(|_| {
            expression.place(&View {
                frame: &later,
                ..*view
            })
        }) {
            Ok(Value {
                storage: Storage::Memory(address),
                shape,
            }) if !moves => Some((address, shape)),
            Err(refusal) if !is_whole_variable => return Err(refusal),
            Ok(_) if matches!(expression, Expression::Number(_)) => {
                return Err(Refusal(format!(
                    "a number never changes; the word at that address is `[{text}]`"
                )));
            }
            _ => None,
        };
        let outlives_call = !is_whole_variable && memory.is_some();
        let call = view
            .frame
            .entered
            .filter(|_| is_local && !outlives_call)
            .map(|(moment, _)| moment);
        Ok(Self {
            text: text.to_owned(),
            scope: view.frame.pc,
            call,
            memory,
            expression: Some(expression),
        })
    }

    pub fn of_memory(text: &str, address: Address, shape: Shape) -> Self {
        Self {
            text: text.to_owned(),
            scope: 0,
            call: None,
            memory: Some((address, shape)),
            expression: None,
        }
    }

    /// Parses the text again, after loading.
    pub(super) fn rebind(&mut self, program: &Program) {
        self.expression = parse(&self.text, program, self.scope).ok();
    }

    /// Nothing before this moment can have changed it.
    pub(super) fn born(&self) -> Moment {
        self.call.unwrap_or(0)
    }

    /// The memory that it covers, or `None` if it has to be looked at after every instruction.
    pub(super) fn addresses(&self, view: &View) -> Option<Range<Address>> {
        self.memory.map(|(address, shape)| {
            view.addresses(Value {
                storage: Storage::Memory(address),
                shape,
            })
        })
    }

    /// What [`Self::difference`] needs to know from before the instruction.
    pub(super) fn sample(&self, program: &Program, machine: &dyn Machine) -> Option<(Value, i64)> {
        let expression = self.expression.as_ref().filter(|_| self.memory.is_none())?;
        let frame = Frame::innermost(machine);
        if self
            .call
            .is_some_and(|call| frame.entered.map(|(moment, _)| moment) != Some(call))
        {
            return None;
        }
        let view = View {
            program,
            machine,
            frame: &frame,
        };
        let value = match *expression {
            Expression::Variable(index) => view.variable(index)?,
            _ => expression.evaluate(&view).ok()?,
        };
        Some((value, view.number(value).ok()?))
    }

    /// How the instruction that has just had `effects` changed the value, if it did.
    pub(super) fn difference(
        &self,
        before: Option<i64>,
        effects: &Effects,
        view: &View,
    ) -> Option<Difference> {
        if let Some((address, shape)) = self.memory {
            let is_alive = |call| {
                view.machine
                    .calls()
                    .as_slice()
                    .binary_search_by_key(&call, |it| it.step)
                    .is_ok()
            };
            let value = Value {
                storage: Storage::Memory(address),
                shape,
            };
            let difference = effects
                .writes
                .iter()
                .find_map(|change| difference_in_memory(view, &self.text, value, change));
            return difference.filter(|_| self.call.is_none_or(is_alive));
        }
        let (value, new) = self.sample(view.program, view.machine)?;
        let holds_value = |change: &Change| match value.storage {
            Storage::Register(id) => change.place == Place::Register(id),
            Storage::Memory(address) => change.place.addresses().contains(&address),
            Storage::Computed(_) => false,
        };
        // Becoming available is a change only by being written, not by the program coming back to its scope.
        let has_changed =
            before.map_or_else(|| effects.writes.iter().any(holds_value), |old| old != new);
        has_changed.then(|| Difference {
            place: self.text.clone(),
            old: before,
            new,
        })
    }
}

fn root_variable(expression: &Expression) -> Option<usize> {
    match expression {
        &Expression::Variable(index) => Some(index),
        Expression::Select(base, _) | Expression::Prefix(_, base) => root_variable(base),
        Expression::Chain(chain) => root_variable(&chain.first),
        _ => None,
    }
}

fn difference_in_memory(
    view: &View,
    name: &str,
    value: Value,
    change: &Change,
) -> Option<Difference> {
    let (watched, written) = (view.addresses(value), change.place.addresses());
    let overlap = watched.start.max(written.start)..watched.end.min(written.end);
    let cell_bits = u32::from(view.program.model.data.cell_bits);
    let flipped = |at: Address| {
        view.program
            .model
            .data
            .cell_of(change.old ^ change.new, at - written.start)
    };
    let changed = overlap.clone().find(|&address| flipped(address) != 0)?;
    if view.is_aggregate(value) {
        let mut parts = (0..view.part_count(value)).map_while(|index| view.part(value, index));
        let (selector, part) = parts.find(|&(_, part)| view.addresses(part).contains(&changed))?;
        // A save could hold a type that contains itself.
        return (name.len() < 400)
            .then(|| difference_in_memory(view, &format!("{name}{selector}"), part, change))?;
    }
    let new = view.number(value).ok()?;
    let old = overlap.fold(new as Bits & view.word_mask(), |bits, at| {
        bits ^ flipped(at) << ((at - watched.start) * cell_bits)
    });
    Some(Difference {
        place: name.to_owned(),
        old: Some(view.interpret(old, value.shape)),
        new,
    })
}
