//! One program being debugged: what the command line and the window both drive.

use super::analysis::Analysis;
use super::expression::parse;
use super::history::{History, Log};
use super::motion::{Context, Search};
use super::{BreakpointId, Direction, Event, Trigger};
use super::{
    Breakpoints, Frame, Moment, Motion, Pause, Profile, Progress, Refusal, Scrollback, Value, View,
    Warning,
};
use crate::machine::{Limit, Machine, Program, RegisterId, Setup};

const UNLIMITED: Limit = Limit::steps(Moment::MAX);
const MOST_STOPS: usize = 200;

pub struct Session {
    pub(super) program: Program,
    pub(super) setup: Setup,
    pub(super) history: History,
    pub(super) analysis: Analysis,
    pub breakpoints: Breakpoints,
    /// Expressions to show at every pause.
    pub watches: Vec<String>,
    pub pauses_on_warnings: bool,
    /// What a teacher or the grader has to say to whoever opens the save.
    pub note: String,
    /// No motion goes beyond this.
    pub limit: Limit,
    search: Option<Search>,
    pub(super) pause: Pause,
    frame: Frame,
    /// The machine as it was before the last motion or edit.
    before: Box<dyn Machine>,
    /// The moments of the latest pauses that had a reason.
    pub(super) stops: Vec<Moment>,
}

/// Starting and looking.
impl Session {
    pub fn new(program: Program, setup: Setup) -> Self {
        Self::replaying(program, setup, Log::default(), 0)
    }

    pub(super) fn replaying(program: Program, setup: Setup, log: Log, end: Moment) -> Self {
        let history = History::new(&program, &setup, log, end);
        Self {
            frame: Frame::innermost(history.machine()),
            analysis: Analysis::new(&program, &setup),
            before: program.boot(&setup),
            history,
            program,
            setup,
            breakpoints: Breakpoints::default(),
            watches: Vec::new(),
            pauses_on_warnings: false,
            note: String::new(),
            limit: UNLIMITED,
            search: None,
            pause: Pause::AtStart,
            stops: Vec::new(),
        }
    }

    /// Starts a fresh run of `program`, keeping what the user has set up. Says which breakpoints suffered.
    pub fn restart_with(&mut self, program: Program, setup: Setup) -> Vec<String> {
        let old = std::mem::replace(self, Self::new(program, setup));
        let mut breakpoints = old.breakpoints;
        let problems = breakpoints.carry_over(&self.view());
        (self.breakpoints, self.watches, self.note) = (breakpoints, old.watches, old.note);
        (self.pauses_on_warnings, self.limit) = (old.pauses_on_warnings, old.limit);
        problems
    }

    /// As [`Self::restart_with`], but the run goes on if only comments, names or layout have changed.
    pub fn rebuild(&mut self, program: Program) -> Vec<String> {
        if program.image != self.program.image || program.model.id != self.program.model.id {
            return self.restart_with(program, self.setup.clone());
        }
        self.program = program;
        self.breakpoints.bind(&self.program)
    }

    pub const fn program(&self) -> &Program {
        &self.program
    }

    pub const fn setup(&self) -> &Setup {
        &self.setup
    }

    pub fn machine(&self) -> &dyn Machine {
        self.history.machine()
    }

    pub fn now(&self) -> Moment {
        self.history.now()
    }

    /// The latest moment that the run has reached.
    pub const fn end(&self) -> Moment {
        self.history.end()
    }

    /// Differs whenever the machine's state may.
    pub fn version(&self) -> (Moment, u64) {
        (self.now(), self.history.revision())
    }

    pub fn history_bytes(&self) -> usize {
        self.history.bytes()
    }

    pub fn scrollback(&self) -> Scrollback<'_> {
        self.history.scrollback()
    }

    /// The output that has appeared for the first time since the last call. It piles up until it is taken.
    pub fn take_new_output(&mut self) -> Vec<u8> {
        self.history.take_new_output()
    }

    pub fn events(&self) -> &[(Moment, Event)] {
        self.history.log.entries()
    }

    pub fn stops(&self) -> &[Moment] {
        &self.stops
    }

    /// The machine from the selected frame.
    pub fn view(&self) -> View<'_> {
        View {
            program: &self.program,
            machine: self.machine(),
            frame: &self.frame,
        }
    }

    /// The machine as it was before the last motion or edit, to tell what that changed.
    pub fn before(&self) -> &dyn Machine {
        &*self.before
    }

    pub fn evaluate(&self, text: &str) -> Result<Value, Refusal> {
        parse(text, &self.program, self.frame.pc)?.evaluate(&self.view())
    }

    pub fn number(&self, text: &str) -> Result<i64, Refusal> {
        self.view().number(self.evaluate(text)?)
    }

    pub fn add_breakpoint(
        &mut self,
        trigger: Trigger,
        condition: Option<&str>,
    ) -> Result<BreakpointId, Refusal> {
        self.breakpoints
            .add(trigger, condition, &self.program)
            .map(|breakpoint| breakpoint.id)
    }

    pub fn set_condition(
        &mut self,
        id: BreakpointId,
        condition: Option<&str>,
    ) -> Result<(), Refusal> {
        self.breakpoints.set_condition(id, condition, &self.program)
    }

    pub fn select_frame(&mut self, index: usize) -> Result<(), Refusal> {
        let mut frame = Frame::nth(self.machine(), index)
            .ok_or_else(|| Refusal(format!("there is no frame {index}")))?;
        // Where a callee saved its caller's registers does not matter: history knows what they were.
        if let Some((called, _)) = index
            .checked_sub(1)
            .and_then(|inner| Frame::nth(self.machine(), inner)?.entered)
        {
            let caller = self.history.scout_to(Limit::steps(called));
            frame.registers = Some(
                (0..self.program.model.registers.len())
                    .map(|id| caller.register(id as RegisterId))
                    .collect(),
            );
        }
        self.frame = frame;
        Ok(())
    }
}

/// Moving.
impl Session {
    /// `None` while a motion is under way.
    pub const fn pause(&self) -> Option<&Pause> {
        if self.search.is_some() {
            None
        } else {
            Some(&self.pause)
        }
    }

    /// Whether the motion under way runs the program forwards, rather than searching or jumping.
    pub const fn is_running(&self) -> bool {
        matches!(self.search, Some(Search::Forward(_)))
    }

    /// Refuses what [`Self::start`] would.
    pub(super) fn check(&mut self, motion: &Motion) -> Result<(), Refusal> {
        let frame = self.frame.clone();
        Search::plan(motion.clone(), &self.context(), &frame).map(drop)
    }

    /// Begins `motion`, which [`Self::advance`] carries out.
    pub fn start(&mut self, motion: Motion) -> Result<(), Refusal> {
        // A motion ignores the breakpoint that it starts on, as it has usually just stopped there. Not so at the start.
        let is_first_run = matches!(motion, Motion::Continue(Direction::Forward))
            && self.pause() == Some(&Pause::AtStart);
        let frame = self.frame.clone();
        self.search = Some(if is_first_run {
            Search::first_run()
        } else {
            Search::plan(motion, &self.context(), &frame)?
        });
        self.remember_state();
        Ok(())
    }

    /// Does a few milliseconds of the motion. Running forwards, it goes no further than `pace`.
    pub fn advance(&mut self, pace: Option<Limit>) -> Progress {
        let pace = pace.filter(|_| self.is_running()).unwrap_or(UNLIMITED);
        let Some(mut search) = self.search.take() else {
            return Progress::Paused;
        };
        let limit = Limit {
            steps: pace.steps.min(self.limit.steps),
            frames: pace.frames.min(self.limit.frames),
        };
        let pause = search.advance(&mut self.context(), limit);
        let counters = self.machine().counters();
        let is_at_limit = matches!(search, Search::Forward(_)) && self.limit.is_reached(counters);
        if let Some(pause) = pause.or(is_at_limit.then_some(Pause::Limit)) {
            self.come_to_rest(pause);
            return Progress::Paused;
        }
        self.frame = Frame::innermost(self.machine());
        self.search = Some(search);
        if pace.is_reached(counters) {
            Progress::OnPace
        } else {
            Progress::Working
        }
    }

    /// Carries out the whole of `motion`, which may never end unless [`Self::limit`] is set.
    pub fn perform(&mut self, motion: Motion) -> Result<&Pause, Refusal> {
        self.start(motion)?;
        while self.advance(None) != Progress::Paused {}
        Ok(&self.pause)
    }

    pub fn interrupt(&mut self) {
        if self.search.is_some() {
            self.come_to_rest(Pause::Arrived);
        }
    }

    /// Goes back to the start of the frame that began `frames` before the current one.
    pub fn rewind_frames(&mut self, frames: u64) {
        self.remember_state();
        self.history.seek(Limit {
            steps: self.now(),
            frames: self.machine().counters().frames.saturating_sub(frames),
        });
        self.come_to_rest(Pause::Arrived);
    }

    /// The motion that ends just before the instruction that printed the byte at `offset` of the output.
    pub fn motion_to_output(&mut self, offset: u64) -> Motion {
        Motion::GoTo(self.history.moment_of_output(offset))
    }

    pub fn remember_state(&mut self) {
        self.before.restore(&self.history.machine().snapshot());
    }

    pub(super) fn come_to_rest(&mut self, pause: Pause) {
        self.search = None;
        if !matches!(pause, Pause::Arrived | Pause::AtStart | Pause::NeedsInput)
            && !self.stops.contains(&self.now())
        {
            self.stops.push(self.now());
            self.stops
                .drain(..self.stops.len().saturating_sub(MOST_STOPS));
        }
        self.frame = Frame::innermost(self.machine());
        // A fault inside a routine that has no source is about the line that called it.
        let with_source =
            || Frame::all(self.machine()).find(|frame| frame.line(&self.program).is_some());
        if let Some(frame) = matches!(pause, Pause::Fault(_)).then(with_source).flatten() {
            self.select_frame(frame.index)
                .expect("the frame has just been found");
        }
        self.pause = pause;
    }

    /// After an edit, which may have moved the PC.
    pub(super) fn refresh_frame(&mut self) {
        if self.frame.index == 0 {
            self.frame = Frame::innermost(self.machine());
        }
    }

    fn context(&mut self) -> Context<'_> {
        let analysis = self.pauses_on_warnings.then_some(&mut self.analysis);
        Context {
            program: &self.program,
            history: &mut self.history,
            breakpoints: &self.breakpoints,
            analysis,
        }
    }
}

/// Counting and warning.
impl Session {
    /// Does a few milliseconds of analysing the run. Answers whether there is no more to do, or whether it has
    /// looked at `most` instructions in all.
    pub fn analyse(&mut self, most: u64) -> bool {
        self.analysis.effort() >= most
            || self.analysis.follow(&self.history.log, self.history.end())
    }

    /// How many instructions the profile and the warnings cover.
    pub fn analysed(&self) -> Moment {
        self.analysis.reached()
    }

    pub const fn profile(&self) -> &Profile {
        &self.analysis.profile
    }

    pub fn warnings(&self) -> &[Warning] {
        self.analysis.warnings()
    }

    /// When the program printed: exactly where the run is analysed, and roughly beyond.
    pub fn output_moments(&self) -> impl Iterator<Item = Moment> {
        let rough = self
            .history
            .rough_output_moments()
            .filter(|&moment| moment > self.analysed());
        self.analysis.output_moments.iter().copied().chain(rough)
    }
}
