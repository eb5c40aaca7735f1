//! One program in the window: its session, the pace at which that moves, and its source if that can
//! be edited.
//!
//! What runs is always what is shown. So whatever moves the program or gives it input first builds
//! the source, if that has been edited.

mod breakpoints;
mod buffer;
mod lines;
mod moving;
mod uses;

pub use buffer::Buffer;
pub use lines::LineMap;

use super::notice::{Notice, sentence};
use super::transport::Transport;
use crate::debug::{BreakpointProblem, Motion, Refusal, Session};
use crate::machine::{Address, FlowGraph, Program};
use crate::machines::Header;
use std::rc::Rc;
use uses::Uses;

pub struct Run {
    /// The name of the program's file.
    pub name: String,
    /// `None` for a binary, whose source, if it has one, can only be read.
    pub buffer: Option<Buffer>,
    /// Until a source first builds, this runs an empty program.
    pub session: Session,
    /// Counts the programs that it has had, so that panels can tell when to forget what they know.
    pub generation: u64,
    pub transport: Transport,
    /// The phase of the next instruction that the user has walked to.
    pub phase: Option<usize>,
    pub header: Header,
    pub uses: Uses,
    flow_graph: Rc<FlowGraph>,
    /// Where the PC has been found outside that graph.
    strayed_to: Vec<Address>,
    /// What it has to tell the user. The window takes these after each repaint.
    pub notices: Vec<Notice>,
    /// Set when something has happened that a player cannot see without the debugger.
    pub wants_debugger: bool,
    /// What to carry on with once the program has the input that it waits for.
    interrupted: Option<Motion>,
    /// Whether to play on from a quick-save, once the replay has got there.
    plays_on: bool,
}

impl Run {
    pub fn new(name: String, session: Session, buffer: Option<Buffer>) -> Self {
        let mut run = Self {
            name,
            buffer,
            transport: Transport::new(session.program().model),
            session,
            generation: 0,
            phase: None,
            header: Header::default(),
            uses: Uses::default(),
            flow_graph: Rc::default(),
            strayed_to: Vec::new(),
            notices: Vec::new(),
            wants_debugger: false,
            interrupted: None,
            plays_on: false,
        };
        run.program_changed();
        run
    }

    /// What the source panel shows.
    pub fn source_text(&self) -> Option<&str> {
        if let Some(buffer) = &self.buffer {
            return Some(buffer.text());
        }
        let listing = self.session.program().debug.listing()?;
        Some(&listing.text)
    }

    /// Whether the source has been edited since it was loaded, so that its lines no longer fit the
    /// program.
    pub fn is_stale(&self) -> bool {
        let buffer = self.buffer.as_ref();
        buffer.is_some_and(|buffer| !buffer.is_loaded())
    }

    /// Replaces the source text. Breakpoints stay with their lines.
    pub fn edit(&mut self, text: String) {
        if let Some(buffer) = &mut self.buffer {
            let lines = buffer.replace_text(text);
            self.session.move_breakpoint_lines(|line| lines.moved(line));
        }
    }

    /// Builds the source if it has changed. Answers whether the session now runs what is shown.
    pub fn ensure_loaded(&mut self) -> bool {
        if self.is_stale() { self.build() } else { true }
    }

    /// Builds the source and loads it. Answers whether it had no errors.
    pub fn build(&mut self) -> bool {
        let Some(buffer) = &mut self.buffer else {
            return true;
        };
        let Some(program) = buffer.check(&self.name) else {
            let errors = match buffer.report().errors().count() {
                1 => "an error".to_owned(),
                count => format!("{count} errors"),
            };
            self.say(format!(
                "{} has {errors}, listed under the source.",
                self.name
            ));
            self.wants_debugger = true;
            return false;
        };
        buffer.mark_loaded();
        self.load(program);
        true
    }

    /// Takes a new build of the program.
    pub fn load(&mut self, program: Program) {
        let problems = self.session.rebuild(program);
        self.report(problems);
        self.program_changed();
    }

    /// Goes back to reset, and forgets the run. Answers whether it could, which it cannot while the
    /// source has errors.
    pub fn restart(&mut self) -> bool {
        if !self.ensure_loaded() {
            return false;
        }
        let problems = self.session.restart();
        self.report(problems);
        self.program_changed();
        true
    }

    /// Swaps in a quick-save of this same program. The user's present breakpoints stay.
    pub fn resume(&mut self, mut saved: Session) {
        // The save may have other comments and names.
        saved.rebuild(self.session.program().clone());
        saved.take_over_breakpoints_and_watches(&self.session);
        self.session = saved;
        self.program_changed();
        self.plays_on = false;
    }

    /// Makes the program run on by itself once the replay of a quick-save has arrived.
    pub const fn play_on_after_replay(&mut self) {
        self.plays_on = true;
    }

    /// It is made anew if the program has rewritten one of `checked`, or gone where the graph
    /// could not foresee.
    pub fn flow_graph(&mut self, checked: &[Address]) -> Rc<FlowGraph> {
        let program = self.session.program();
        let machine = self.session.machine();
        let mut outdated = checked.to_vec();
        outdated.retain(|&address| !self.flow_graph.is_true_at(address, program, machine));
        if !outdated.is_empty() {
            self.strayed_to.extend(outdated);
            self.flow_graph = Rc::new(FlowGraph::new(program, machine, &self.strayed_to));
        }
        Rc::clone(&self.flow_graph)
    }

    /// Puts `text` in the status bar.
    pub fn say(&mut self, text: String) {
        self.notices.push(Notice::Status(text));
    }

    /// Tells the user if their language would read `expression` otherwise than the debugger does.
    pub fn warn_of_regrouping(&mut self, expression: &str) {
        if let Some(regrouping) = self.session.regrouping(expression) {
            self.notices.push(Notice::Problem(regrouping.to_string()));
        }
    }

    /// Tells the user if the debugger has refused something.
    pub fn mention<T>(&mut self, outcome: Result<T, Refusal>) {
        if let Err(refusal) = outcome {
            self.say(sentence(refusal));
        }
    }

    fn report(&mut self, problems: Vec<BreakpointProblem>) {
        for problem in problems {
            self.notices.push(Notice::Problem(problem.to_string()));
        }
    }

    fn program_changed(&mut self) {
        self.header = Header::of(self.source_text().unwrap_or_default());
        let program = self.session.program();
        self.strayed_to.clear();
        self.flow_graph = Rc::new(FlowGraph::new(program, self.session.machine(), &[]));
        self.uses = Uses::of(program, &self.header, &self.flow_graph);
        self.phase = None;
        self.interrupted = None;
        self.generation += 1;
    }
}
