//! Moving a run, and typing to it.

use super::Run;
use crate::app::action::Reach;
use crate::app::notice::sentence;
use crate::app::transport::Devices;
use crate::debug::{Direction, Motion, Pause, Site, Stride};
use crate::machine::Fault;
use std::time::Duration;

const ONE_INSTRUCTION: Motion = Motion::Step(Direction::Forward, Stride::Instruction, 1);

impl Run {
    /// Begins `motion`, which [`Self::tick`] carries out.
    pub fn start(&mut self, motion: Motion) {
        if !self.ensure_loaded() {
            return;
        }
        self.transport.begin(&motion);
        self.phase = None;
        self.plays_on = false;
        self.interrupted = rest_after_input(&motion);
        let started = self.session.start(motion);
        self.mention(started);
    }

    /// Does what a button of the toolbar asks. `cursor` is where the user last clicked in the code.
    pub fn go(&mut self, direction: Direction, reach: Reach, cursor: Option<Site>) {
        let was_moving = self.session.is_moving() || self.transport.is_rewinding();
        self.transport.stay_paused();
        self.session.interrupt();
        match reach {
            // The Run button is also the Pause button.
            Reach::Run if was_moving => {}
            Reach::Run => self.run_on(direction),
            Reach::Over => self.start(Motion::Step(direction, Stride::LineOverCalls, 1)),
            Reach::Into => self.start(Motion::Step(direction, Stride::Line, 1)),
            Reach::Instruction => self.start(Motion::Step(direction, Stride::Instruction, 1)),
            Reach::Out => self.start(Motion::Finish(direction)),
            Reach::Phase => self.step_phase(direction),
            Reach::Cursor => match cursor {
                Some(site) => self.start(Motion::RunTo(direction, site)),
                None => self.say("Click on a line first.".to_owned()),
            },
        }
    }

    /// A program that has ended starts again.
    fn run_on(&mut self, direction: Direction) {
        let has_ended = self.session.pause() == Some(&Pause::Halted) && !self.is_stale();
        if has_ended && direction == Direction::Forward {
            self.restart();
        }
        self.start(Motion::Continue(direction));
    }

    /// Phases are only shown. The machine stays before the instruction until its last phase is
    /// over.
    fn step_phase(&mut self, direction: Direction) {
        if !self.ensure_loaded() {
            return;
        }
        match direction {
            Direction::Forward => self.next_phase(),
            Direction::Backward => self.previous_phase(),
        }
    }

    fn next_phase(&mut self) {
        let next = match self.phase {
            Some(phase) => phase + 1,
            None => 0,
        };
        let is_halted = self.session.machine().is_halted();
        if !is_halted && next < self.session.explain().phases.len() {
            self.phase = Some(next);
        } else {
            self.start(ONE_INSTRUCTION);
        }
    }

    fn previous_phase(&mut self) {
        if let Some(phase) = self.phase {
            self.phase = phase.checked_sub(1);
            return;
        }
        let Some(previous) = self.session.now().checked_sub(1) else {
            return;
        };
        self.session
            .perform(Motion::GoTo(previous))
            .expect("any moment can be aimed at");
        let phase_count = self.session.explain().phases.len();
        self.phase = phase_count.checked_sub(1);
    }

    /// Moves the session on to the time `now`, in seconds. Gives how soon it wants the next tick.
    pub fn tick(&mut self, now: f64, devices: &mut Devices) -> Option<Duration> {
        let was_moving = self.session.is_moving();
        let wait = self.transport.tick(&mut self.session, now, devices);
        if was_moving {
            self.uses
                .notice(self.session.program(), self.session.machine());
        }
        if was_moving
            && !self.transport.is_rewinding()
            && let Some(pause) = self.session.pause().cloned()
        {
            self.react_to(pause);
            let has_set_off_again = self.session.is_moving();
            if has_set_off_again {
                return Some(Duration::ZERO);
            }
        }
        wait
    }

    /// The session has just paused.
    fn react_to(&mut self, pause: Pause) {
        let is_at_end = self.session.now() == self.session.end();
        if is_at_end && let Pause::Fault(Fault::BadInput(cause)) = &pause {
            // Someone at the console can simply try again.
            self.say(format!("{} Type it again.", sentence(cause)));
            self.session.discard_input();
            self.carry_on();
            return;
        }
        if self.plays_on {
            self.plays_on = false;
            self.session.forget_future();
            self.start(Motion::Continue(Direction::Forward));
            return;
        }
        let is_ordinary = matches!(
            pause,
            Pause::Arrived | Pause::AtStart | Pause::NeedsInput | Pause::Halted
        );
        if !is_ordinary {
            self.wants_debugger = true;
        }
    }

    /// Gives the program a line of input, or with `None`, the end of its input.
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
        let motion = self.interrupted.clone().unwrap_or(ONE_INSTRUCTION);
        self.start(motion);
    }
}

/// What is left of `motion` if the program stops it to wait for input.
fn rest_after_input(motion: &Motion) -> Option<Motion> {
    match motion {
        Motion::Step(Direction::Forward, stride, _) => {
            Some(Motion::Step(Direction::Forward, *stride, 1))
        }
        Motion::Continue(Direction::Forward)
        | Motion::RunTo(Direction::Forward, _)
        | Motion::Finish(Direction::Forward) => Some(motion.clone()),
        _ => None,
    }
}
