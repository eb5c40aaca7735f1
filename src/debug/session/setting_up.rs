//! What the user sets up in a session: breakpoints, watch expressions, a note and limits. None of
//! it changes the run.

use super::Session;
use crate::debug::breakpoints::Conditional;
use crate::debug::{BreakpointId, Breakpoints, OnWarning, Refusal, Site, Trigger};
use crate::machine::{Address, Limit};
use crate::source::LineNumber;

/// Breakpoints and watchpoints.
impl Session {
    pub const fn breakpoints(&self) -> &Breakpoints {
        &self.user_setup.breakpoints
    }

    pub fn add_breakpoint(
        &mut self,
        trigger: Trigger,
        condition: Option<&str>,
    ) -> Result<BreakpointId, Refusal> {
        let breakpoints = &mut self.user_setup.breakpoints;
        breakpoints.add(trigger, condition, &self.selected, &self.program)
    }

    /// Adds one as a user types it: a [site](Self::site), then perhaps `if` and a condition.
    pub fn add_typed_breakpoint(&mut self, text: &str) -> Result<BreakpointId, Refusal> {
        let typed = Conditional::split(text)?;
        let site = self.site(typed.subject)?;
        self.add_breakpoint(Trigger::Reach(site), typed.condition)
    }

    /// Adds one on a line of a text that has yet to be built.
    pub fn add_pending_breakpoint(&mut self, line: LineNumber) {
        self.user_setup.breakpoints.add_pending(line);
    }

    /// The place in the code that `text` names: `12`, `main`, `*40`, or with nothing, here.
    pub fn site(&self, text: &str) -> Result<Site, Refusal> {
        if let Some(expression) = text.strip_prefix('*') {
            let number = self.number(expression)?;
            return match Address::try_from(number) {
                Ok(address) => Ok(Site::Address(address)),
                Err(_) => Err(Refusal::OutsideCode(number)),
            };
        }
        // There is only one file, so gdb's FILE:LINE means LINE.
        let place = match text.rsplit_once(':') {
            Some((_file, place)) => place,
            None => text,
        };
        if place.is_empty() {
            return Ok(Site::Address(self.selected.pc));
        }
        if let Ok(line) = place.parse() {
            return Ok(Site::Line(line));
        }
        if place.starts_with(|first: char| first.is_ascii_digit()) {
            return Err(Refusal::NotALine(place.to_owned()));
        }
        // Some assemblers write a dot before a label.
        Ok(Site::Name(place.trim_start_matches('.').to_owned()))
    }

    pub fn set_condition(
        &mut self,
        id: BreakpointId,
        condition: Option<&str>,
    ) -> Result<(), Refusal> {
        let breakpoints = &mut self.user_setup.breakpoints;
        breakpoints.set_condition(id, condition, &self.selected, &self.program)
    }

    pub fn enable_breakpoint(&mut self, id: BreakpointId) -> Result<(), Refusal> {
        self.user_setup.breakpoints.get_mut(id)?.is_enabled = true;
        Ok(())
    }

    pub fn disable_breakpoint(&mut self, id: BreakpointId) -> Result<(), Refusal> {
        self.user_setup.breakpoints.get_mut(id)?.is_enabled = false;
        Ok(())
    }

    /// Does nothing if there is none with this number.
    pub fn remove_breakpoint(&mut self, id: BreakpointId) {
        self.user_setup.breakpoints.remove(id);
    }

    /// Follows an edit of the source, given where each old line is now. The addresses stay until
    /// the next build.
    pub fn move_breakpoint_lines(&mut self, moved: impl Fn(LineNumber) -> LineNumber) {
        self.user_setup.breakpoints.move_lines(moved);
    }

    /// Takes the breakpoints and watch expressions of another session of the same program, in place
    /// of its own.
    pub fn take_over_breakpoints_and_watches(&mut self, other: &Self) {
        self.user_setup.breakpoints = other.breakpoints().clone();
        self.user_setup.watch_expressions = other.watch_expressions().to_vec();
    }
}

/// The rest.
impl Session {
    /// The expressions that are shown at every pause.
    pub fn watch_expressions(&self) -> &[String] {
        &self.user_setup.watch_expressions
    }

    pub fn add_watch_expression(&mut self, text: &str) {
        self.user_setup.watch_expressions.push(text.to_owned());
    }

    /// `index` is into [`Self::watch_expressions`]. Does nothing if it is beyond them.
    pub fn remove_watch_expression(&mut self, index: usize) {
        if index < self.watch_expressions().len() {
            self.user_setup.watch_expressions.remove(index);
        }
    }

    pub fn clear_watch_expressions(&mut self) {
        self.user_setup.watch_expressions.clear();
    }

    /// What a teacher or the grader has to say to whoever opens the save.
    pub fn note(&self) -> &str {
        &self.user_setup.note
    }

    pub fn set_note(&mut self, note: String) {
        self.user_setup.note = note;
    }

    pub const fn on_warning(&self) -> OnWarning {
        self.user_setup.on_warning
    }

    pub const fn set_on_warning(&mut self, on_warning: OnWarning) {
        self.user_setup.on_warning = on_warning;
    }

    /// No motion will go beyond `limit`.
    pub const fn set_limit(&mut self, limit: Limit) {
        self.user_setup.limit = limit;
    }
}
