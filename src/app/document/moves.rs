//! Moving a document's session, and typing to it.

use super::{Document, Face};
use crate::app::action::Reach;
use crate::app::notice::{Notice, sentence};
use crate::app::transport::Devices;
use crate::debug::{
    Breakpoint, BreakpointId, Direction, Motion, Pause, Refusal, Site, Stride, Trigger,
};
use crate::machine::{Address, Fault};
use crate::source::LineNumber;
use std::time::Duration;

impl Document {
    /// Builds first if the source has changed, so that what runs is always what is shown.
    pub fn start(&mut self, motion: Motion) {
        if !self.ensure_loaded() {
            return;
        }
        self.transport.begin(&motion);
        (self.phase, self.plays_on) = (None, false);
        self.interrupted = match motion {
            Motion::Step(Direction::Forward, stride, _) => {
                Some(Motion::Step(Direction::Forward, stride, 1))
            }
            Motion::Continue(Direction::Forward)
            | Motion::RunTo(Direction::Forward, _)
            | Motion::Finish(Direction::Forward) => Some(motion.clone()),
            _ => None,
        };
        let started = self.session.start(motion);
        self.mention(started);
    }

    pub fn mention<T>(&mut self, outcome: Result<T, Refusal>) {
        self.notices.extend(
            outcome
                .err()
                .map(|refusal| Notice::Done(sentence(&refusal.to_string()))),
        );
    }

    pub fn go(&mut self, direction: Direction, reach: Reach, cursor: Option<Site>) {
        let is_moving = self.session.pause().is_none() || self.transport.is_rewinding();
        self.transport.stay_paused();
        let has_ended = self.session.pause() == Some(&Pause::Halted) && !self.is_stale();
        self.session.interrupt();
        match reach {
            Reach::Run if is_moving => {}
            Reach::Run => {
                if has_ended && direction == Direction::Forward {
                    self.restart();
                }
                self.start(Motion::Continue(direction));
            }
            Reach::Over => self.start(Motion::Step(direction, Stride::LineOverCalls, 1)),
            Reach::Into => self.start(Motion::Step(direction, Stride::Line, 1)),
            Reach::Instruction => self.start(Motion::Step(direction, Stride::Instruction, 1)),
            Reach::Out => self.start(Motion::Finish(direction)),
            Reach::Phase => self.step_phase(direction),
            Reach::Cursor => match cursor {
                Some(site) => self.start(Motion::RunTo(direction, site)),
                None => self
                    .notices
                    .push(Notice::Done("Click on a line first.".to_owned())),
            },
        }
    }

    /// An instruction takes effect after its last phase.
    fn step_phase(&mut self, direction: Direction) {
        if !self.ensure_loaded() {
            return;
        }
        let phases = if self.session.machine().is_halted() {
            0
        } else {
            self.session.explain().phases.len()
        };
        match (direction, self.phase) {
            (Direction::Forward, phase) if phase.map_or(0, |phase| phase + 1) < phases => {
                self.phase = Some(phase.map_or(0, |phase| phase + 1));
            }
            (Direction::Forward, _) => self.start(Motion::Step(direction, Stride::Instruction, 1)),
            (Direction::Backward, Some(phase)) => self.phase = phase.checked_sub(1),
            (Direction::Backward, None) if self.session.now() > 0 => {
                let arrived = self
                    .session
                    .perform(Motion::GoTo(self.session.now() - 1))
                    .map(drop);
                self.mention(arrived);
                self.phase = self.session.explain().phases.len().checked_sub(1);
            }
            (Direction::Backward, None) => {}
        }
    }

    /// Gives how soon it wants the next tick.
    pub fn tick(&mut self, now: f64, devices: &mut Devices) -> Option<Duration> {
        let was_moving = self.session.pause().is_none();
        let wait = self.transport.tick(&mut self.session, now, devices);
        match self
            .session
            .pause()
            .filter(|_| was_moving && !self.transport.is_rewinding())
        {
            Some(Pause::Fault(Fault::BadInput(cause)))
                if self.session.now() == self.session.end() =>
            {
                self.notices
                    .push(Notice::Done(format!("{} Type it again.", sentence(cause))));
                self.session.discard_input();
                self.carry_on();
                return Some(Duration::ZERO);
            }
            Some(_) if std::mem::take(&mut self.plays_on) => {
                self.session.forget_future();
                self.start(Motion::Continue(Direction::Forward));
                return Some(Duration::ZERO);
            }
            None | Some(Pause::Arrived | Pause::AtStart | Pause::NeedsInput | Pause::Halted) => {}
            Some(_) => self.face = Face::Debug,
        }
        wait
    }

    /// A line of input, or `None` for the end of input.
    pub fn type_line(&mut self, line: Option<&str>) {
        if !self.ensure_loaded() {
            return;
        }
        let was_waiting = self.session.pause() == Some(&Pause::NeedsInput);
        match line {
            Some(line) => self.session.type_input(format!("{line}\n").as_bytes()),
            None => self.session.end_input(),
        }
        if was_waiting {
            self.carry_on();
        }
    }

    fn carry_on(&mut self) {
        self.start(self.interrupted.clone().unwrap_or(Motion::Step(
            Direction::Forward,
            Stride::Instruction,
            1,
        )));
    }

    /// The line on which a breakpoint shows: where it will stop, or where it was put while that is unknown.
    pub fn line_of(&self, breakpoint: &Breakpoint) -> Option<LineNumber> {
        let stop = breakpoint.addresses().next().filter(|_| !self.is_stale());
        match (stop, &breakpoint.trigger) {
            (Some(address), _) => self.session.program().debug.line_at(address),
            (None, &Trigger::Reach(Site::Line(line))) => Some(line),
            (None, _) => None,
        }
    }

    pub fn toggle_line_breakpoint(&mut self, line: LineNumber) {
        let listing = self
            .session
            .program()
            .debug
            .listing()
            .filter(|_| !self.is_stale());
        let line = listing
            .and_then(|listing| listing.breakpoint_sites(line))
            .map_or(line, |sites| sites.line);
        let here = self
            .session
            .breakpoints
            .iter()
            .filter(|it| self.line_of(it) == Some(line))
            .map(|it| it.id)
            .collect();
        self.toggle(here, Site::Line(line));
    }

    pub fn toggle_address_breakpoint(&mut self, address: Address) {
        let here = self
            .session
            .breakpoints
            .iter()
            .filter(|it| it.addresses().any(|at| at == address))
            .map(|it| it.id)
            .collect();
        // A line survives edits better than an address does.
        let listing = self
            .session
            .program()
            .debug
            .listing()
            .filter(|_| !self.is_stale());
        let line = listing.and_then(|listing| listing.breakpoint_sites(listing.line_at(address)?));
        self.toggle(
            here,
            line.filter(|sites| sites.addresses == [address])
                .map_or(Site::Address(address), |sites| Site::Line(sites.line)),
        );
    }

    fn toggle(&mut self, existing: Vec<BreakpointId>, site: Site) {
        match site {
            _ if !existing.is_empty() => self
                .session
                .breakpoints
                .retain(|breakpoint| !existing.contains(&breakpoint.id)),
            Site::Line(line) if self.is_stale() => self.session.breakpoints.add_pending(line),
            site => {
                let added = self.session.add_breakpoint(Trigger::Reach(site), None);
                self.mention(added);
            }
        }
    }
}
