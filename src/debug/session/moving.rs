//! Moving a session through time. [`Session::start`] begins a motion, and each call of
//! [`Session::advance`] does a slice of it, until it pauses.

use super::Session;
use crate::debug::motion::{Context, Search};
use crate::debug::{Direction, Frame, Motion, Pause, Refusal};
use crate::machine::Limit;

const MOST_STOPS: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    /// Call again.
    Working,
    /// The motion has got as far as the pace allows.
    OnPace,
    Paused,
}

impl Session {
    /// Why the session stands still. `None` while a motion is under way.
    pub const fn pause(&self) -> Option<&Pause> {
        match self.search {
            Some(_) => None,
            None => Some(&self.pause),
        }
    }

    /// Whether a motion is under way.
    pub const fn is_moving(&self) -> bool {
        self.search.is_some()
    }

    /// Whether the motion under way runs the program forwards, rather than searching or jumping.
    pub const fn is_running(&self) -> bool {
        matches!(self.search, Some(Search::Forward(_)))
    }

    /// Refuses what [`Self::start`] would.
    pub fn check_motion(&self, motion: &Motion) -> Result<(), Refusal> {
        self.plan(motion.clone())?;
        Ok(())
    }

    /// Begins `motion`, which [`Self::advance`] carries out.
    pub fn start(&mut self, motion: Motion) -> Result<(), Refusal> {
        self.search = Some(self.plan(motion)?);
        self.remember_state();
        Ok(())
    }

    fn plan(&self, motion: Motion) -> Result<Search, Refusal> {
        // A motion ignores the breakpoint that it starts on, as it has usually just stopped there.
        // That is not so at the start of the run.
        let is_at_start = self.pause() == Some(&Pause::AtStart);
        if is_at_start && matches!(motion, Motion::Continue(Direction::Forward)) {
            return Ok(Search::first_run());
        }
        Search::plan(motion, &self.view(), &self.user_setup.breakpoints)
    }

    /// Does a few milliseconds of the motion.
    pub fn advance(&mut self) -> Progress {
        self.advance_at_pace(Limit::NONE)
    }

    /// As [`Self::advance`], but a program that runs forwards goes no further than `pace`. That is
    /// how a game keeps time. A search or a jump ignores the pace.
    pub fn advance_at_pace(&mut self, pace: Limit) -> Progress {
        let is_running = self.is_running();
        let pace = if is_running { pace } else { Limit::NONE };
        let Some(search) = &mut self.search else {
            return Progress::Paused;
        };
        let mut context = Context {
            program: &self.program,
            history: &mut self.history,
            breakpoints: &self.user_setup.breakpoints,
            analysis: &mut self.analysis,
            on_warning: self.user_setup.on_warning,
        };
        if let Some(pause) = search.advance(&mut context, pace.sooner(self.user_setup.limit)) {
            self.come_to_rest(pause);
            return Progress::Paused;
        }

        let counters = self.machine().counters();
        if is_running && self.user_setup.limit.is_reached(counters) {
            self.come_to_rest(Pause::Limit);
            return Progress::Paused;
        }
        self.selected = Frame::innermost(self.machine());
        if pace.is_reached(counters) {
            Progress::OnPace
        } else {
            Progress::Working
        }
    }

    /// Carries out the whole of `motion`, which may never end unless a limit is set.
    pub fn perform(&mut self, motion: Motion) -> Result<&Pause, Refusal> {
        self.start(motion)?;
        while self.advance() != Progress::Paused {}
        Ok(&self.pause)
    }

    /// Ends the motion under way wherever it has got to.
    pub fn interrupt(&mut self) {
        if self.is_moving() {
            self.come_to_rest(Pause::Arrived);
        }
    }

    /// Goes back to the start of the screen's frame that began `frames` before the current one.
    pub fn rewind_frames(&mut self, frames: u64) {
        self.remember_state();
        let now = self.machine().counters();
        self.history.seek(Limit {
            steps: now.steps,
            frames: now.frames.saturating_sub(frames),
        });
        self.come_to_rest(Pause::Arrived);
    }

    /// The motion that ends just before the instruction that printed the output's byte at `offset`.
    pub fn motion_to_output(&mut self, offset: u64) -> Motion {
        Motion::GoTo(self.history.moment_of_output(offset))
    }

    /// Makes the present the state that [`Self::before`] shows.
    pub fn remember_state(&mut self) {
        self.before.restore(&self.history.machine().snapshot());
    }

    fn come_to_rest(&mut self, pause: Pause) {
        self.search = None;
        if !matches!(pause, Pause::Arrived | Pause::AtStart | Pause::NeedsInput) {
            self.note_stop();
        }
        self.selected = Frame::innermost(self.machine());
        if let Pause::Fault(_) = pause {
            // A fault inside a routine that has no source is about the line that called it.
            self.select_frame_with_source();
        }
        self.pause = pause;
    }

    fn note_stop(&mut self) {
        let now = self.now();
        if !self.stops.contains(&now) {
            self.stops.push(now);
        }
        if self.stops.len() > MOST_STOPS {
            self.stops.remove(0);
        }
    }

    fn select_frame_with_source(&mut self) {
        let has_source = |frame: &Frame| frame.line(&self.program).is_some();
        let innermost_with_source = Frame::all(self.machine()).find(has_source);
        if let Some(frame) = innermost_with_source {
            self.select_frame(frame.index)
                .expect("the frame has just been found");
        }
    }
}
