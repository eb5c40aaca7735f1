//! From the text that the user typed to a [`Watch`]: where the thing is, and how long it lasts.

use super::subject::{Tenure, Watch};
use crate::debug::expression::{Expression, parse};
use crate::debug::history::Past;
use crate::debug::values::Occupant;
use crate::debug::{Frame, Refusal, Storage, Value, View};
use crate::machine::{Address, DebugInfo, Location, Variable};
use std::ops::Range;

impl Watch {
    /// `view` is the present, from the selected frame.
    pub(in crate::debug) fn new(text: &str, view: &View, past: &mut Past) -> Result<Self, Refusal> {
        let expression = parse(text, view.program, view.frame.pc)?;
        if let Expression::Number(_) = expression {
            return Err(Refusal::WatchNumber(text.to_owned()));
        }
        let mut watch = Self {
            text: text.to_owned(),
            scope: view.frame.pc,
            call: None,
            memory: None,
            tenure: None,
            exact_name: None,
            expression: None,
            sampled_at: None,
        };
        match fixed_place(&expression, view)? {
            Some(place) => watch.fix_at(place, &expression, view, past),
            None if expression.has_local(view.program) => watch.call = view.frame.moment_of_call(),
            None => {}
        }
        watch.rebind(view.program);
        Ok(watch)
    }

    fn fix_at(&mut self, place: Value, expression: &Expression, view: &View, past: &mut Past) {
        let address = view.addresses(place).start;
        self.memory = Some((address, place.shape));
        // `[address]` means the memory itself, whoever has it.
        let Some(root) = expression.root_variable() else {
            return;
        };
        if let Some(occupant) = view.occupant(address) {
            self.tie_to(occupant, view);
            if occupant.variable == root {
                let name = &view.program.debug.variables[root].name;
                let part = view.part_holding(occupant.value, place);
                self.exact_name = Some(format!("{name}{}", part.selector));
            }
            return;
        }
        self.tie_to_other_frame(address, view, past);
    }

    /// A pointer may lead into the frame of another call.
    fn tie_to_other_frame(&mut self, address: Address, view: &View, past: &mut Past) {
        let Some(holder) = frame_holding(address, view) else {
            return;
        };
        self.call = holder.moment_of_call();
        // An argument on the stack lies in the caller's frame, but is a variable of the callee.
        for index in holder.index.saturating_sub(1)..=holder.index {
            let Some(mut frame) = Frame::nth(view.machine, index) else {
                continue;
            };
            frame.recall_registers(view.program, view.machine, past);
            let from_there = View::new(view.program, view.machine, &frame);
            if let Some(occupant) = from_there.occupant(address) {
                self.tie_to(occupant, &from_there);
            }
        }
    }

    /// Makes it last as long as `occupant`, which is a global or a local of the frame of `view`.
    fn tie_to(&mut self, occupant: Occupant, view: &View) {
        let debug = &view.program.debug;
        let variable = &debug.variables[occupant.variable];
        let is_local = variable.scope.is_some();
        if is_local {
            self.call = view.frame.moment_of_call();
        }
        // A parameter's earlier homes are where it arrived.
        if let Some(home) = variable.homes.last()
            && (is_local || variable.declaration.is_some())
        {
            self.tenure = Some(Tenure {
                declaration: declaration_of(variable, debug).unwrap_or_default(),
                life: home.addresses.clone(),
            });
        }
    }
}

/// Where `expression` is, if it will stay there.
fn fixed_place(expression: &Expression, view: &View) -> Result<Option<Value>, Refusal> {
    let variables = &view.program.debug.variables;
    let variable = expression.root_variable().map(|id| &variables[id]);
    let is_whole_variable = matches!(expression, Expression::Variable(_));
    let place = match find_place(expression, variable, view) {
        Ok(place) => place,
        // A variable that is nowhere now can still be sampled once it is somewhere.
        Err(_) if is_whole_variable && variable.is_some_and(has_homes) => return Ok(None),
        Err(refusal) => return Err(refusal),
    };
    let is_in_memory = matches!(place.storage, Storage::Memory(_));
    let moves = is_whole_variable && variable.is_some_and(is_moving_global);
    Ok((is_in_memory && !moves).then_some(place))
}

fn has_homes(variable: &Variable) -> bool {
    !variable.homes.is_empty()
}

fn is_moving_global(variable: &Variable) -> bool {
    let homes = &variable.homes;
    variable.scope.is_none() && homes.iter().any(|home| home.location != homes[0].location)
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

/// The frame whose part of the stack `address` is in.
fn frame_holding(address: Address, view: &View) -> Option<Frame> {
    let stack = view.machine.stack()?;
    let mut innermost_first = stack.frames.iter().rev();
    let index = innermost_first.position(|frame| frame.addresses.contains(&address))?;
    Frame::nth(view.machine, index)
}

/// A save of version 1 does not say, and then it is taken to be the line before the variable's
/// home.
fn declaration_of(variable: &Variable, debug: &DebugInfo) -> Option<Range<Address>> {
    if variable.declaration.is_some() {
        return variable.declaration.clone();
    }
    let end = variable.homes.first()?.addresses.start;
    let is_parameter = debug
        .routines
        .iter()
        .any(|routine| routine.addresses.start == end);
    if is_parameter {
        return None;
    }
    let last = end.checked_sub(1)?;
    let mut lines = debug.listing()?.ranges().iter();
    let line = lines.find(|line| line.addresses.contains(&last))?;
    Some(line.addresses.start..end)
}
