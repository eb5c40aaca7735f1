//! Breakpoints and watchpoints. Saves store these, so their shape is a file format.
//!
//! A breakpoint is kept as the user gave it: a line or a name, and the text of a condition.
//! *Binding* it to a program finds its addresses and parses its condition. That is done again
//! after every build, and after loading a save.

use super::expression::{Expression, Formula, parse};
use super::history::Past;
use super::watch::WatchCondition;
use super::{Frame, Refusal, Site, View, Watch};
use crate::machine::{Address, Machine, Program};
use crate::source::LineNumber;
use serde::{Deserialize, Serialize};

pub type BreakpointId = u32;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Trigger {
    /// The program is about to run the code there.
    Reach(Site),
    /// An instruction has changed it. This makes the breakpoint a watchpoint.
    Change(Box<Watch>),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Breakpoint {
    pub id: BreakpointId,
    pub trigger: Trigger,
    pub is_enabled: bool,
    condition: Option<String>,
    /// A watchpoint's condition, as it reads where it was typed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    watch_condition: Option<WatchCondition>,
    #[serde(skip)]
    bindings: Vec<Binding>,
}

/// One address of a breakpoint, with its condition as it reads in the scope there.
#[derive(Clone, Debug)]
struct Binding {
    address: Address,
    condition: Option<Expression>,
}

/// What a new build did to a breakpoint. Each is worded as a sentence.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum BreakpointProblem {
    /// It is kept, and may make sense again after the next build.
    #[error("Breakpoint {0}: {1}.")]
    Unbound(BreakpointId, Refusal),
    #[error("Watchpoint {0} is gone: {1}.")]
    WatchpointGone(BreakpointId, Refusal),
}

impl Breakpoint {
    pub fn condition(&self) -> Option<&str> {
        self.condition.as_deref()
    }

    /// Empty for a watchpoint, and for a site that this build does not have.
    pub fn addresses(&self) -> impl Iterator<Item = Address> {
        self.bindings.iter().map(|binding| binding.address)
    }

    /// Whether a watchpoint stops `machine`, in which its value has just changed.
    pub(super) fn holds_after_change(
        &self,
        program: &Program,
        machine: &dyn Machine,
        past: &mut Past,
    ) -> Result<bool, Refusal> {
        match &self.watch_condition {
            Some(condition) => condition.holds(program, machine, past),
            None => Ok(true),
        }
    }

    /// Whether a breakpoint stops a machine that is at `view`.
    pub(super) fn holds(&self, view: &View) -> Result<bool, Refusal> {
        let pc = view.frame.pc;
        let Some(binding) = self.bindings.iter().find(|binding| binding.address == pc) else {
            return Ok(false);
        };
        match &binding.condition {
            Some(condition) => condition.is_true(view),
            None => Ok(true),
        }
    }

    /// Its condition at `address`, if it has one there that can be compiled.
    pub(super) fn formula_at(
        &self,
        address: Address,
        program: &Program,
        machine: &dyn Machine,
    ) -> Option<Formula> {
        let mut bindings = self.bindings.iter();
        let binding = bindings.find(|binding| binding.address == address)?;
        let mut frame = Frame::innermost(machine);
        frame.pc = address;
        Formula::of(
            binding.condition.as_ref()?,
            &View::new(program, machine, &frame),
        )
    }

    /// `frame` is where the user is as they type it.
    fn set_condition(
        &mut self,
        condition: Option<&str>,
        frame: &Frame,
        program: &Program,
    ) -> Result<(), Refusal> {
        self.condition = condition.map(str::to_owned);
        self.watch_condition = None;
        if condition.is_some() && matches!(self.trigger, Trigger::Change(_)) {
            let call = frame.moment_of_call();
            self.watch_condition = Some(WatchCondition::typed_at(frame.pc, call, program));
        }
        self.bind(program)
    }

    /// If its condition makes no sense in `program`, that is the error, and it is bound all the
    /// same: stopping too often is better than never stopping.
    fn bind(&mut self, program: &Program) -> Result<(), Refusal> {
        self.bindings.clear();
        let addresses = match &mut self.trigger {
            Trigger::Reach(site) => site.addresses(program)?,
            Trigger::Change(watch) => {
                watch.rebind(program);
                let Some(text) = &self.condition else {
                    return Ok(());
                };
                // A save of version 1 only says where the watchpoint itself was typed.
                let beside_watch = WatchCondition::typed_at(watch.scope(), watch.call(), program);
                let condition = self.watch_condition.get_or_insert(beside_watch);
                return condition.bind(text, program);
            }
        };
        for &address in &addresses {
            self.bindings.push(Binding {
                address,
                condition: None,
            });
        }
        if let Some(text) = &self.condition {
            self.bindings = bind_condition(text, &addresses, program)?;
        }
        Ok(())
    }
}

/// Keeps the addresses at which the condition can be parsed: the variable of a `for` is in scope at
/// only some of its line's stops. If there are none, gives the reason at the first.
fn bind_condition(
    text: &str,
    addresses: &[Address],
    program: &Program,
) -> Result<Vec<Binding>, Refusal> {
    let mut bindings = Vec::new();
    let mut refusals = Vec::new();
    for &address in addresses {
        match parse(text, program, address) {
            Ok(condition) => bindings.push(Binding {
                address,
                condition: Some(condition),
            }),
            Err(refusal) => refusals.push(refusal),
        }
    }
    if bindings.is_empty() {
        return Err(refusals.remove(0));
    }
    Ok(bindings)
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Breakpoints {
    list: Vec<Breakpoint>,
    /// The number of a deleted breakpoint is not used again.
    last_id: BreakpointId,
}

impl Breakpoints {
    pub fn iter(&self) -> impl Iterator<Item = &Breakpoint> {
        self.list.iter()
    }

    pub fn get(&self, id: BreakpointId) -> Result<&Breakpoint, Refusal> {
        let found = self.iter().find(|breakpoint| breakpoint.id == id);
        found.ok_or(Refusal::NoBreakpoint(id))
    }

    pub(super) fn enabled(&self) -> impl Iterator<Item = &Breakpoint> {
        self.iter().filter(|breakpoint| breakpoint.is_enabled)
    }

    pub(super) fn get_mut(&mut self, id: BreakpointId) -> Result<&mut Breakpoint, Refusal> {
        let found = self.list.iter_mut().find(|breakpoint| breakpoint.id == id);
        found.ok_or(Refusal::NoBreakpoint(id))
    }

    pub(super) fn add(
        &mut self,
        trigger: Trigger,
        condition: Option<&str>,
        frame: &Frame,
        program: &Program,
    ) -> Result<BreakpointId, Refusal> {
        let mut breakpoint = self.next_breakpoint(trigger);
        breakpoint.set_condition(condition, frame, program)?;
        self.push(breakpoint);
        Ok(self.last_id)
    }

    /// Adds one on a line of a text that has yet to be built.
    pub(super) fn add_pending(&mut self, line: LineNumber) {
        let breakpoint = self.next_breakpoint(Trigger::Reach(Site::Line(line)));
        self.push(breakpoint);
    }

    fn next_breakpoint(&self, trigger: Trigger) -> Breakpoint {
        Breakpoint {
            id: self.last_id.wrapping_add(1),
            trigger,
            is_enabled: true,
            condition: None,
            watch_condition: None,
            bindings: Vec::new(),
        }
    }

    fn push(&mut self, breakpoint: Breakpoint) {
        self.last_id = breakpoint.id;
        self.list.push(breakpoint);
    }

    /// A condition that makes no sense leaves the breakpoint as it was.
    pub(super) fn set_condition(
        &mut self,
        id: BreakpointId,
        condition: Option<&str>,
        frame: &Frame,
        program: &Program,
    ) -> Result<(), Refusal> {
        let breakpoint = self.get_mut(id)?;
        let mut changed = breakpoint.clone();
        changed.set_condition(condition, frame, program)?;
        *breakpoint = changed;
        Ok(())
    }

    pub(super) fn remove(&mut self, id: BreakpointId) {
        self.list.retain(|breakpoint| breakpoint.id != id);
    }

    pub(super) fn move_lines(&mut self, moved: impl Fn(LineNumber) -> LineNumber) {
        for breakpoint in &mut self.list {
            if let Trigger::Reach(Site::Line(line)) = &mut breakpoint.trigger {
                *line = moved(*line);
            }
            if let Some(condition) = &mut breakpoint.watch_condition {
                condition.line = condition.line.map(&moved);
            }
        }
    }

    /// Binds every breakpoint to `program`, and says what is amiss.
    pub(super) fn bind(&mut self, program: &Program) -> Vec<BreakpointProblem> {
        let mut problems = Vec::new();
        for breakpoint in &mut self.list {
            if let Err(refusal) = breakpoint.bind(program) {
                problems.push(BreakpointProblem::Unbound(breakpoint.id, refusal));
            }
        }
        problems
    }

    /// As [`Self::bind`], for a new run. The addresses and calls that the watchpoints knew are
    /// gone, so each is made anew from its text.
    pub(super) fn carry_over(&mut self, view: &View, past: &mut Past) -> Vec<BreakpointProblem> {
        let mut problems = Vec::new();
        let mut kept = Vec::new();
        for mut breakpoint in self.list.drain(..) {
            if let Trigger::Change(watch) = &mut breakpoint.trigger {
                match Watch::new(&watch.text, view, past) {
                    Ok(renewed) => **watch = renewed,
                    Err(refusal) => {
                        problems.push(BreakpointProblem::WatchpointGone(breakpoint.id, refusal));
                        continue;
                    }
                }
            }
            if let Some(condition) = &mut breakpoint.watch_condition {
                condition.call = None;
            }
            kept.push(breakpoint);
        }
        self.list = kept;
        problems.extend(self.bind(view.program));
        problems
    }
}

/// Text such as `12 if i == 4`, cut at its `if`.
pub(super) struct Conditional<'a> {
    pub subject: &'a str,
    pub condition: Option<&'a str>,
}

impl<'a> Conditional<'a> {
    pub fn split(text: &'a str) -> Result<Self, Refusal> {
        let is_in_word = |character: char| character.is_alphanumeric() || character == '_';
        for (start, keyword) in text.match_indices("if") {
            let before = &text[..start];
            let after = &text[start + keyword.len()..];
            if before.ends_with(is_in_word) || after.starts_with(is_in_word) {
                continue;
            }
            if after.trim().is_empty() {
                return Err(Refusal::MissingCondition);
            }
            return Ok(Self {
                subject: before.trim(),
                condition: Some(after.trim()),
            });
        }
        Ok(Self {
            subject: text.trim(),
            condition: None,
        })
    }
}
