//! The condition of a watchpoint.
//!
//! A write can happen anywhere, but the user typed the condition in one place, and meant the names
//! that they saw there. So it is parsed in that scope, and its locals are read in that call.

use crate::debug::expression::{Expression, parse};
use crate::debug::history::Past;
use crate::debug::{Frame, Moment, Refusal, View};
use crate::machine::{Address, Machine, Program};
use crate::source::LineNumber;
use serde::{Deserialize, Serialize};

/// Saves store this, so its shape is a file format.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct WatchCondition {
    /// Where it was typed.
    pc: Address,
    /// The line of `pc`, by which the place is found again in a new build.
    pub line: Option<LineNumber>,
    /// The moment of the call in which it was typed.
    pub call: Option<Moment>,
    #[serde(skip)]
    parsed: Option<Result<Expression, Refusal>>,
}

impl WatchCondition {
    pub fn typed_at(pc: Address, call: Option<Moment>, program: &Program) -> Self {
        Self {
            pc,
            line: program.debug.line_at(pc),
            call,
            parsed: None,
        }
    }

    pub fn bind(&mut self, text: &str, program: &Program) -> Result<(), Refusal> {
        let mut parsed = Err(Refusal::NoLines);
        for pc in self.places(program) {
            parsed = parse(text, program, pc);
            if parsed.is_ok() {
                self.pc = pc;
                break;
            }
        }
        self.parsed = Some(parsed.clone());
        parsed.map(|_| ())
    }

    /// Where in `program` it may have been typed, the likeliest first. There is at least one place.
    fn places(&self, program: &Program) -> Vec<Address> {
        let mut places = Vec::new();
        if let Some(line) = self.line
            && let Some(listing) = program.debug.listing()
            && let Some(sites) = listing.breakpoint_sites(line)
        {
            places = sites.addresses;
        }
        if places.is_empty() || program.debug.line_at(self.pc) == self.line {
            places.insert(0, self.pc);
        }
        places
    }

    pub fn holds(
        &self,
        program: &Program,
        machine: &dyn Machine,
        past: &mut Past,
    ) -> Result<bool, Refusal> {
        let condition = match &self.parsed {
            Some(Ok(condition)) => condition,
            Some(Err(refusal)) => return Err(refusal.clone()),
            None => return Ok(true),
        };
        let mut frame = Frame::innermost(machine);
        if condition.has_local(program) {
            frame = self.frame_of_locals(program, machine)?;
            frame.recall_registers(program, machine, past);
        }
        condition.is_true(&View::new(program, machine, &frame))
    }

    /// The call in which it was typed. Once that is over, the latest call of the same routine has
    /// the same variables.
    fn frame_of_locals(&self, program: &Program, machine: &dyn Machine) -> Result<Frame, Refusal> {
        if let Some(moment) = self.call
            && let Some(frame) = Frame::of_call(machine, moment)
        {
            return Ok(frame);
        }
        let Some(routine) = program.debug.routine_at(self.pc) else {
            return Ok(Frame::innermost(machine));
        };
        let latest = Frame::all(machine).find(|frame| routine.addresses.contains(&frame.pc));
        latest.ok_or_else(|| Refusal::RoutineNotRunning(routine.name.clone()))
    }
}
