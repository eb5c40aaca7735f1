//! The call stack, as the user sees it.

use super::Moment;
use crate::machine::{Address, Bits, Machine, Program};
use crate::source::LineNumber;

/// A call in progress, or the main program.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Frame {
    /// 0 is the innermost.
    pub index: usize,
    /// In an outer frame, the calling instruction.
    pub pc: Address,
    /// The moment and target of the call that made it. The main program has none.
    pub entered: Option<(Moment, Address)>,
    /// The registers as they were when it made its call, once it is selected. The innermost uses the machine's.
    pub(super) registers: Option<Vec<Bits>>,
}

impl Frame {
    pub fn innermost(machine: &dyn Machine) -> Self {
        Self::nth(machine, 0).unwrap_or_default()
    }

    pub fn nth(machine: &dyn Machine, index: usize) -> Option<Self> {
        let calls = machine.calls().as_slice();
        let outer = calls.len().checked_sub(index)?;
        let pc = calls
            .get(outer)
            .map_or_else(|| machine.pc(), |call| call.site);
        Some(Self {
            index,
            pc,
            entered: calls[..outer].last().map(|call| (call.step, call.target)),
            registers: None,
        })
    }

    /// Innermost first.
    pub fn all(machine: &dyn Machine) -> impl Iterator<Item = Self> {
        (0..).map_while(|index| Self::nth(machine, index))
    }

    pub fn routine(&self, program: &Program) -> String {
        match (program.debug.routine_at(self.pc), self.entered) {
            (Some(routine), _) => routine.name.clone(),
            (None, entered) => routine_name(program, entered.map(|(_, target)| target)),
        }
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
    let routine = program
        .debug
        .routine_at(entry)
        .map(|routine| routine.name.as_str());
    routine
        .or_else(|| program.debug.labels.name_at(entry))
        .map_or_else(|| format!("sub_{entry}"), str::to_owned)
}
