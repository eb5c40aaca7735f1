//! The whole run of a program, kept so that any moment of it can be reached again.
//!
//! A machine cannot run backwards, and recording what each of a billion instructions overwrote
//! would fill the memory. But a machine is deterministic: given the same input at the same moments,
//! it does the same. So history keeps only a *log* of what came from outside, and a few hundred
//! *checkpoints*, which are copies of the whole machine. To go back one step, restore the last
//! checkpoint before that moment, and run forwards to it.
//!
//! The invariant: the state at a moment is the state after that many instructions, with every event
//! up to and including that moment applied. Every checkpoint agrees with the log, so changing the
//! past (a *fork*) forgets the events and the checkpoints that came after it.

mod checkpoints;
mod cursor;
mod events;
mod past;
mod transcript;
mod tripwires;

pub use cursor::Cursor;
pub use events::{Event, Log};
pub use past::Past;
pub use transcript::Scrollback;
pub use tripwires::Tripwires;

use super::Moment;
use crate::machine::{Limit, Machine, Program, Setup, Stop};
use checkpoints::{Checkpoints, SPACING};
use transcript::Transcript;

pub struct History {
    pub log: Log,
    /// The machine that the user sees. Call [`Self::settle`] after moving it.
    pub present: Cursor,
    /// A second machine, which looks at other moments without disturbing the present.
    pub scout: Cursor,
    /// A third, which a [`Past`] uses.
    trailer: Cursor,
    checkpoints: Checkpoints,
    transcript: Transcript,
    end: Moment,
    /// The moment at which each change to the log was made, oldest first.
    changes: Vec<Moment>,
}

/// The limit at which the next checkpoint is due. Running no further than this at a time, which is
/// called a *slice*, also keeps the window responsive.
pub fn end_of_slice(from: Moment) -> Limit {
    let next_multiple = (from / SPACING + 1).saturating_mul(SPACING);
    Limit::steps(next_multiple)
}

impl History {
    /// At the start of a run that `log` describes up to `end`.
    pub fn new(program: &Program, setup: &Setup, log: Log, end: Moment) -> Self {
        let mut present = Cursor::new(program, setup);
        let checkpoints = Checkpoints::new(present.checkpoint());
        present.catch_up(&log);
        Self {
            log,
            present,
            scout: Cursor::new(program, setup),
            trailer: Cursor::new(program, setup),
            checkpoints,
            transcript: Transcript::default(),
            end,
            changes: Vec::new(),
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

    /// Changes whenever the log does.
    pub const fn revision(&self) -> u64 {
        self.changes.len() as u64
    }

    /// What was learnt of the run at `revision` still holds before this moment. `None` if it all
    /// does.
    pub fn first_change_since(&self, revision: u64) -> Option<Moment> {
        let later = self.changes.get(revision as usize..)?;
        later.iter().copied().min()
    }

    /// Puts a machine of the caller's at the last checkpoint up to and including `moment`.
    pub fn restore(&self, cursor: &mut Cursor, moment: Moment) {
        let checkpoint = self.checkpoints.before(Limit::steps(moment));
        cursor.restore(checkpoint, &self.log);
    }

    /// Roughly how much memory it holds.
    pub fn bytes(&self) -> usize {
        self.checkpoints.bytes() + self.log.bytes() + self.transcript.bytes()
    }

    /// Takes note of where the present has got to: its output, and a checkpoint if one is due.
    pub fn settle(&mut self) {
        let now = self.now();
        if now > self.end || self.machine().is_halted() {
            self.end = now;
        }
        let console = self.present.console_mut();
        let output = console.take_output();
        self.transcript.record(console.written(), &output);

        // A prompt belongs to an instruction that has not happened yet. A replay would not have
        // printed it, so no checkpoint may include it.
        if !console.has_prompted() && self.checkpoints.is_due_at(now) {
            self.checkpoints.insert(self.present.checkpoint());
        }
    }

    /// Does a slice of the work of bringing the present to `target`, which may be in the past or
    /// the future. Gives `None` while there is more to do, and then why the machine stopped.
    pub fn approach(&mut self, target: Limit) -> Option<Stop> {
        let checkpoint = self.checkpoints.before(target);
        let is_past_target = self.now() > target.steps;
        let is_shortcut = checkpoint.moment() > self.now();
        if is_past_target || is_shortcut {
            self.present.restore(checkpoint, &self.log);
        }

        let slice = target.sooner(end_of_slice(self.now()));
        let stop = self.present.glide(slice, &self.log);
        self.settle();
        let has_arrived = target.is_reached(self.machine().counters());
        if stop == Stop::Limit && !has_arrived {
            return None;
        }
        Some(stop)
    }

    /// Brings the present all the way to `target`, or as near as the program gets.
    pub fn seek(&mut self, target: Limit) {
        // `approach` sees that it is past a target only by the steps.
        if self.machine().counters().frames >= target.frames {
            let checkpoint = self.checkpoints.before(target);
            self.present.restore(checkpoint, &self.log);
        }
        while self.approach(target).is_none() {}
    }

    /// Sends the scout to a moment of the recorded run.
    pub fn scout_to(&mut self, target: Limit) {
        let checkpoint = self.checkpoints.before(target);
        self.scout.restore(checkpoint, &self.log);
        self.scout.glide_to(target, &self.log);
    }

    /// The present, and a way to look back from it.
    pub const fn present_and_past(&mut self) -> (&mut Cursor, Past<'_>) {
        let past = Past {
            log: &self.log,
            checkpoints: &self.checkpoints,
            trailer: &mut self.trailer,
        };
        (&mut self.present, past)
    }

    /// The scout, and a way to look back from it.
    pub const fn scout_and_past(&mut self) -> (&mut Cursor, Past<'_>) {
        let past = Past {
            log: &self.log,
            checkpoints: &self.checkpoints,
            trailer: &mut self.trailer,
        };
        (&mut self.scout, past)
    }

    /// Makes the scout a copy of the present.
    pub fn scout_to_present(&mut self) {
        self.scout.restore(&self.present.checkpoint(), &self.log);
    }

    /// The last moment up to and including `moment` that can be reached without replaying.
    pub fn last_checkpoint(&self, moment: Moment) -> Moment {
        self.checkpoints.before(Limit::steps(moment)).moment()
    }

    /// Forgets everything after the present.
    pub fn fork(&mut self) {
        let now = self.now();
        let has_future = self.end > now || self.log.next_after(now).is_some();
        if !has_future {
            return;
        }
        self.log.forget_after(now);
        self.checkpoints.forget_after(now);
        if self.trailer.now() > now {
            // It stands in the future that is gone.
            let checkpoint = self.checkpoints.before(Limit::steps(now));
            self.trailer.restore(checkpoint, &self.log);
        }
        self.forget_later_output();
        self.end = now;
        self.changes.push(now);
    }

    /// Makes `event` happen now, which starts a new future.
    pub fn record(&mut self, event: Event) {
        if event.is_edit() && self.present.console().has_prompted() {
            // The edit may steer the program away from the instruction that prompted.
            self.take_back_prompt();
        }
        self.fork();
        self.log.push(self.now(), event);
        self.present.catch_up(&self.log);
        self.changes.push(self.now());
    }

    /// Replays to the present, which stops short of trying the instruction that prompts.
    fn take_back_prompt(&mut self) {
        let now = Limit::steps(self.now());
        let checkpoint = self.checkpoints.before(now);
        self.present.restore(checkpoint, &self.log);
        self.seek(now);
        self.forget_later_output();
    }

    fn forget_later_output(&mut self) {
        let written = self.present.console().written();
        self.transcript.forget_after(written);
    }

    /// The output up to the present.
    pub fn scrollback(&self) -> Scrollback<'_> {
        self.transcript.up_to(self.present.console().written())
    }

    pub fn take_new_output(&mut self) -> Vec<u8> {
        self.transcript.take_new()
    }

    /// Moments shortly before which there was output, as far as the checkpoints can tell.
    pub fn rough_output_moments(&self) -> Vec<Moment> {
        let mut moments = Vec::new();
        for [earlier, later] in self.checkpoints.neighbours() {
            if earlier.written < later.written {
                moments.push(later.moment());
            }
        }
        moments
    }

    /// The moment just before the instruction that printed the byte at `offset`, or the end if none
    /// did. Output only grows, so this is a binary search over time: the answer always lies from
    /// `low` to `high`.
    pub fn moment_of_output(&mut self, offset: u64) -> Moment {
        let mut low = 0;
        let mut high = self.end;
        while low < high {
            let middle = high - (high - low) / 2;
            self.scout_to(Limit::steps(middle));
            let is_printed = self.scout.console().written() > offset;
            if is_printed {
                high = middle - 1;
            } else {
                low = middle;
            }
        }
        low
    }
}
