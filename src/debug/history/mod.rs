//! The whole run of a program, kept as a log of what came from outside and a few hundred checkpoints.
//!
//! The state at a moment is the state after that many instructions, with every event up to and
//! including that moment applied. Machines are deterministic, so replaying reproduces it exactly.

mod checkpoints;
mod cursor;
mod events;
mod transcript;

pub use cursor::Cursor;
pub use events::{Event, Log};
pub use transcript::Scrollback;

use super::Moment;
use crate::machine::{Limit, Machine, Program, Setup, Stop};
use checkpoints::{Checkpoints, SPACING};
use transcript::Transcript;

pub struct History {
    pub log: Log,
    /// The machine that the user sees. Call [`Self::settle`] after moving it.
    pub present: Cursor,
    /// Looks at other moments without disturbing the present.
    pub scout: Cursor,
    checkpoints: Checkpoints,
    transcript: Transcript,
    end: Moment,
    /// Changes whenever the log does.
    revision: u64,
}

impl History {
    /// At the start of a run that `log` describes up to `end`.
    pub fn new(program: &Program, setup: &Setup, log: Log, end: Moment) -> Self {
        let [mut present, scout] = [(); 2].map(|()| Cursor::new(program, setup));
        let checkpoints = Checkpoints::new(present.checkpoint());
        present.catch_up(&log);
        Self {
            log,
            present,
            scout,
            checkpoints,
            transcript: Transcript::default(),
            end,
            revision: 0,
        }
    }

    pub fn machine(&self) -> &dyn Machine {
        self.present.machine()
    }

    pub fn now(&self) -> Moment {
        self.present.now()
    }

    /// The latest moment that the run has reached.
    pub const fn end(&self) -> Moment {
        self.end
    }

    pub const fn revision(&self) -> u64 {
        self.revision
    }

    pub fn bytes(&self) -> usize {
        self.checkpoints.bytes() + self.log.bytes() + self.transcript.bytes()
    }

    /// `limit`, cut short where the next checkpoint is due.
    pub fn slice(from: Moment, limit: Limit) -> Limit {
        Limit {
            steps: limit
                .steps
                .min((from / SPACING + 1).saturating_mul(SPACING)),
            ..limit
        }
    }

    /// Takes note of where the present has got to.
    pub fn settle(&mut self) {
        let now = self.now();
        self.end = if self.machine().is_halted() {
            now
        } else {
            self.end.max(now)
        };
        let console = self.present.console_mut();
        let output = console.take_output();
        self.transcript.record(console.written(), &output);
        // A prompt belongs to an instruction that has not happened yet, so a replay would not have printed it.
        if now.is_multiple_of(SPACING) && !console.has_prompted() && !self.checkpoints.has(now) {
            self.checkpoints.insert(self.present.checkpoint());
        }
    }

    /// Does a slice of the work of bringing the present to `target`. Gives a stop once it can go no further.
    pub fn approach(&mut self, target: Limit) -> Option<Stop> {
        self.present
            .jump_towards(target, self.checkpoints.before(target), &self.log);
        let stop = self
            .present
            .glide(Self::slice(self.now(), target), &self.log);
        self.settle();
        (stop != Stop::Limit || target.is_reached(self.machine().counters())).then_some(stop)
    }

    pub fn seek(&mut self, target: Limit) -> Stop {
        if self.machine().counters().frames >= target.frames {
            self.present
                .restore(self.checkpoints.before(target), &self.log);
        }
        loop {
            if let Some(stop) = self.approach(target) {
                return stop;
            }
        }
    }

    /// Sends the scout to a moment of the recorded run.
    pub fn scout_to(&mut self, target: Limit) -> &dyn Machine {
        self.scout
            .restore(self.checkpoints.before(target), &self.log);
        self.scout.glide_to(target, &self.log);
        self.scout.machine()
    }

    /// The last moment before `moment` that can be reached without replaying.
    pub fn checkpoint_before(&self, moment: Moment) -> Moment {
        self.checkpoints
            .before(Limit::steps(moment.saturating_sub(1)))
            .counters
            .steps
    }

    /// Forgets everything after the present.
    pub fn fork(&mut self) {
        let now = self.now();
        if self.end > now || self.log.next_after(now).is_some() {
            self.log.forget_after(now);
            self.checkpoints.forget_after(now);
            self.transcript
                .forget_after(self.present.console().written());
            self.end = now;
            self.revision += 1;
        }
    }

    /// Makes `event` happen now, which starts a new future.
    pub fn record(&mut self, event: Event) {
        let now = Limit::steps(self.now());
        if event.is_edit() && self.present.console().has_prompted() {
            // The edit may steer the program away from the instruction that prompted.
            self.present
                .restore(self.checkpoints.before(now), &self.log);
            self.seek(now);
            self.transcript
                .forget_after(self.present.console().written());
        }
        self.fork();
        self.log.push(now.steps, event);
        self.present.catch_up(&self.log);
        self.revision += 1;
    }

    /// The output up to the present.
    pub fn scrollback(&self) -> Scrollback<'_> {
        self.transcript.up_to(self.present.console().written())
    }

    pub fn take_new_output(&mut self) -> Vec<u8> {
        self.transcript.take_new()
    }

    /// Moments shortly before which there was output, as far as the checkpoints can tell.
    pub fn rough_output_moments(&self) -> impl Iterator<Item = Moment> {
        self.checkpoints
            .pairs()
            .filter(|[a, b]| a.written < b.written)
            .map(|[_, later]| later.counters.steps)
    }

    /// The moment just before the instruction that printed the byte at `offset`, or the end if none did.
    pub fn moment_of_output(&mut self, offset: u64) -> Moment {
        let (mut low, mut high) = (0, self.end);
        while low < high {
            let middle = high - (high - low) / 2;
            self.scout_to(Limit::steps(middle));
            (low, high) = if self.scout.console().written() > offset {
                (low, middle - 1)
            } else {
                (middle, high)
            };
        }
        low
    }
}
