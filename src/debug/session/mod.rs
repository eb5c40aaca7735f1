//! One program being debugged: the facade through which the command line, the library, the grader
//! and the window all drive the debugger.
//!
//! This file starts a session and looks at it. Its other methods are in the files beside this one,
//! grouped by what they are for.

mod analysing;
mod interfering;
mod looking_closely;
mod moving;
mod saving;
mod setting_up;
mod surveying;

pub use looking_closely::Echo;
pub use moving::Progress;
pub use saving::Restored;
pub use surveying::{Access, AccessKind};

use super::analysis::Analysis;
use super::expression::{Regrouping, parse};
use super::history::{History, Log};
use super::motion::Search;
use super::user_setup::UserSetup;
use super::{BreakpointProblem, Frame, Moment, Pause, Refusal, Scrollback, Value, View, Watch};
use crate::machine::{Machine, MemoryMap, Program, Setup};

pub struct Session {
    program: Program,
    setup: Setup,
    user_setup: UserSetup,
    history: History,
    analysis: Analysis,
    /// The motion that is under way.
    search: Option<Search>,
    /// Why the last motion ended.
    pause: Pause,
    /// The frame whose variables the user sees.
    selected: Frame,
    /// A copy of the machine as it was before the last motion or edit.
    before: Box<dyn Machine>,
    /// The moments of the latest pauses that had a reason.
    stops: Vec<Moment>,
}

/// Differs whenever the machine's state may, so it tells when to work something out again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StateVersion {
    pub moment: Moment,
    /// Changes whenever the user interferes with the run.
    pub revision: u64,
}

impl Session {
    /// Paused at reset.
    pub fn new(program: Program, setup: Setup) -> Self {
        Self::with_log(program, setup, Log::default(), 0)
    }

    /// Paused at the start of a run that `log` describes up to `end`.
    fn with_log(program: Program, setup: Setup, log: Log, end: Moment) -> Self {
        let history = History::new(&program, &setup, log, end);
        Self {
            selected: Frame::innermost(history.machine()),
            analysis: Analysis::new(&program, &setup),
            before: program.boot(&setup),
            history,
            program,
            setup,
            user_setup: UserSetup::default(),
            search: None,
            pause: Pause::AtStart,
            stops: Vec::new(),
        }
    }

    /// Starts a fresh run, keeping what the user has set up. Says which breakpoints suffered.
    pub fn restart(&mut self) -> Vec<BreakpointProblem> {
        self.restart_with(self.program.clone())
    }

    /// Takes a new build. The run goes on if only comments, names or layout have changed, and
    /// starts afresh otherwise. Says which breakpoints suffered.
    pub fn rebuild(&mut self, program: Program) -> Vec<BreakpointProblem> {
        let is_same_machine = program.model.id == self.program.model.id;
        if !is_same_machine || program.image != self.program.image {
            return self.restart_with(program);
        }
        // What counts as a slip, and what its warning says, depend on the names.
        if program.debug != self.program.debug {
            self.analysis = Analysis::new(&program, &self.setup);
        }
        self.program = program;
        self.user_setup.breakpoints.bind(&self.program)
    }

    fn restart_with(&mut self, program: Program) -> Vec<BreakpointProblem> {
        let mut user_setup = self.user_setup.clone();
        *self = Self::new(program, self.setup.clone());
        let (present, mut past) = self.history.present_and_past();
        let view = View::new(&self.program, present.machine(), &self.selected);
        let problems = user_setup.breakpoints.carry_over(&view, &mut past);
        self.user_setup = user_setup;
        problems
    }

    #[cfg(test)]
    pub(super) const fn history(&self) -> &History {
        &self.history
    }

    pub const fn program(&self) -> &Program {
        &self.program
    }

    /// The machine at the present moment.
    pub fn machine(&self) -> &dyn Machine {
        self.history.machine()
    }

    /// The machine as it was before the last motion or edit, to tell what that changed.
    pub fn before(&self) -> &dyn Machine {
        &*self.before
    }

    /// The machine from the selected frame.
    pub fn view(&self) -> View<'_> {
        View::new(&self.program, self.machine(), &self.selected)
    }

    /// The data memory that exists just now.
    pub fn memory_map(&self) -> MemoryMap {
        MemoryMap::of(self.program.model.data, self.machine())
    }

    pub fn now(&self) -> Moment {
        self.history.now()
    }

    /// The latest moment that the run has reached.
    pub const fn end(&self) -> Moment {
        self.history.end()
    }

    pub fn version(&self) -> StateVersion {
        StateVersion {
            moment: self.now(),
            revision: self.history.revision(),
        }
    }

    /// Roughly how much memory the history of the run holds.
    pub fn history_bytes(&self) -> usize {
        self.history.bytes()
    }

    /// The output up to the present.
    pub fn scrollback(&self) -> Scrollback<'_> {
        self.history.scrollback()
    }

    /// The output that has appeared for the first time since the last call. It piles up until it is
    /// taken.
    pub fn take_new_output(&mut self) -> Vec<u8> {
        self.history.take_new_output()
    }

    /// When the user typed, pressed keys or made an edit, in order.
    pub fn event_moments(&self) -> impl Iterator<Item = Moment> {
        let entries = self.history.log.entries();
        entries.iter().map(|&(moment, _)| moment)
    }

    /// The moments of the latest pauses that had a reason, such as a breakpoint or a fault.
    pub fn stops(&self) -> &[Moment] {
        &self.stops
    }

    /// What the expression `text` is worth in the selected frame.
    pub fn evaluate(&self, text: &str) -> Result<Value, Refusal> {
        let expression = parse(text, &self.program, self.selected.pc)?;
        expression.evaluate(&self.view())
    }

    pub fn number(&self, text: &str) -> Result<i64, Refusal> {
        self.view().number(self.evaluate(text)?)
    }

    /// The register, memory or variable that `text` names.
    pub fn place(&self, text: &str) -> Result<Value, Refusal> {
        let expression = parse(text, &self.program, self.selected.pc)?;
        expression.place(&self.view())
    }

    /// Refuses `text` if it is no expression in the selected frame. It need not have a value yet.
    pub fn check_expression(&self, text: &str) -> Result<(), Refusal> {
        parse(text, &self.program, self.selected.pc)?;
        Ok(())
    }

    /// What `text` names in the selected frame, for a watchpoint or to find the origin of.
    pub fn watch(&mut self, text: &str) -> Result<Box<Watch>, Refusal> {
        let (present, mut past) = self.history.present_and_past();
        let view = View::new(&self.program, present.machine(), &self.selected);
        Ok(Box::new(Watch::new(text, &view, &mut past)?))
    }

    /// How the program's language would read `expression`, if that is not how the debugger does.
    pub fn regrouping(&self, expression: &str) -> Option<Regrouping> {
        Regrouping::find(expression, self.program.language()?)
    }

    /// Shows the variables of another frame. 0 is the innermost.
    pub fn select_frame(&mut self, index: usize) -> Result<(), Refusal> {
        let Some(mut frame) = Frame::nth(self.machine(), index) else {
            return Err(Refusal::NoFrame(index));
        };
        let (present, mut past) = self.history.present_and_past();
        frame.recall_registers(&self.program, present.machine(), &mut past);
        self.selected = frame;
        Ok(())
    }
}
