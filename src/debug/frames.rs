//! The call stack, as the user sees it.

use super::Moment;
use super::history::Past;
use crate::machine::{Address, Bits, Call, Machine, Program};
use crate::source::LineNumber;

/// A call in progress, or the main program.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Frame {
    /// 0 is the innermost, and each caller has the next number.
    pub index: usize,
    /// In an outer frame, the calling instruction.
    pub pc: Address,
    /// The call that made it. The main program has none.
    pub call: Option<Call>,
    /// An outer frame's registers as they were when it called onwards, once they have been
    /// [recalled](Self::recall_registers). The innermost frame uses the machine's.
    pub(super) registers: Option<Vec<Bits>>,
}

impl Frame {
    pub fn innermost(machine: &dyn Machine) -> Self {
        Self {
            index: 0,
            pc: machine.pc(),
            call: machine.calls().as_slice().last().copied(),
            registers: None,
        }
    }

    /// `None` beyond the outermost.
    pub fn nth(machine: &dyn Machine, index: usize) -> Option<Self> {
        let calls = machine.calls().as_slice();
        let depth = calls.len().checked_sub(index)?;
        let (leading_here, leading_on) = calls.split_at(depth);
        let pc = match leading_on.first() {
            Some(call) => call.site,
            None => machine.pc(),
        };
        Some(Self {
            index,
            pc,
            call: leading_here.last().copied(),
            registers: None,
        })
    }

    /// The frame of the call that was made at `moment`, unless that has returned.
    pub(super) fn of_call(machine: &dyn Machine, moment: Moment) -> Option<Self> {
        let calls = machine.calls().as_slice();
        let position = calls.binary_search_by_key(&moment, |call| call.step).ok()?;
        Self::nth(machine, calls.len() - 1 - position)
    }

    /// The moment at which its call was made, which tells it from every other frame.
    pub(super) fn moment_of_call(&self) -> Option<Moment> {
        self.call.map(|call| call.step)
    }

    /// Lets an outer frame's variables be read.
    pub(super) fn recall_registers(
        &mut self,
        program: &Program,
        machine: &dyn Machine,
        past: &mut Past,
    ) {
        let calls = machine.calls().as_slice();
        if let Some(call_onwards) = calls.get(calls.len() - self.index) {
            self.keep_registers(program, past.machine_at(call_onwards.step));
        }
    }

    /// `caller` is the machine as it was when this frame called onwards.
    pub(super) fn keep_registers(&mut self, program: &Program, caller: &dyn Machine) {
        let ids = program.model.register_ids();
        self.registers = Some(ids.map(|id| caller.register(id)).collect());
    }

    /// Innermost first.
    pub fn all(machine: &dyn Machine) -> impl Iterator<Item = Self> {
        (0..).map_while(|index| Self::nth(machine, index))
    }

    pub fn routine(&self, program: &Program) -> String {
        if let Some(routine) = program.debug.routine_at(self.pc) {
            return routine.name.clone();
        }
        let entry = self.call.map(|call| call.target);
        routine_name(program, entry)
    }

    pub fn line(&self, program: &Program) -> Option<LineNumber> {
        program.debug.line_at(self.pc)
    }
}

/// The name of the routine that starts at `entry`, or of the main program.
pub fn routine_name(program: &Program, entry: Option<Address>) -> String {
    let Some(entry) = entry else {
        return "(top level)".to_owned();
    };
    if let Some(routine) = program.debug.routine_at(entry) {
        return routine.name.clone();
    }
    match program.debug.labels.name_at(entry) {
        Some(label) => label.to_owned(),
        None => format!("sub_{entry}"),
    }
}
