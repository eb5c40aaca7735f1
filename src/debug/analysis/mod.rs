//! Follows the recorded run one instruction at a time, to count and to warn.
//!
//! That is many times slower than running, so it has a machine of its own and goes only as far as asked.

mod idling;
mod profile;
mod warnings;

pub use profile::{Cost, Profile};
pub use warnings::Warning;

use super::Moment;
use super::history::{Cursor, Event, History, Log};
use crate::machine::{Effects, Limit, Program, Setup};
use idling::{Executed, Idling};
use warnings::Lookout;

const EFFORT_A_SLICE: u64 = 50_000;
/// Skipping a loop counts as looking at this many instructions.
const SKIP_EFFORT: u64 = 1000;
/// When there are more moments of output than this, every other is forgotten.
const MOST_OUTPUT_MOMENTS: usize = 2000;

pub struct Analysis {
    cursor: Cursor,
    /// How many events of the log the lookout knows of.
    events_seen: usize,
    pub profile: Profile,
    lookout: Lookout,
    pub output_moments: Vec<Moment>,
    /// Output less than this after the last is not noted.
    output_gap: Moment,
    effects: Effects,
    effort: u64,
}

impl Analysis {
    pub fn new(program: &Program, setup: &Setup) -> Self {
        let cursor = Cursor::new(program, setup);
        let (profile, lookout) = (Profile::default(), Lookout::new(program, cursor.machine()));
        Self {
            cursor,
            events_seen: 0,
            profile,
            lookout,
            output_moments: Vec::new(),
            output_gap: 0,
            effects: Effects::default(),
            effort: 0,
        }
    }

    /// How many instructions it has seen.
    pub fn reached(&self) -> Moment {
        self.cursor.now()
    }

    pub fn warnings(&self) -> &[Warning] {
        &self.lookout.warnings
    }

    pub fn warning_at(&self, moment: Moment) -> Option<&Warning> {
        let index = self
            .warnings()
            .binary_search_by_key(&moment, |warning| warning.moment)
            .ok()?;
        self.warnings().get(index)
    }

    /// How many instructions it has had to look at one by one.
    pub const fn effort(&self) -> u64 {
        self.effort
    }

    /// Does a slice of the work of getting to `target`. Answers whether there is no more to do.
    pub fn follow(&mut self, log: &Log, target: Moment) -> bool {
        self.cursor.catch_up(log);
        let mut idling = Idling::default();
        let enough = self.effort + EFFORT_A_SLICE;
        while self.effort < enough {
            let moment = self.reached();
            if moment >= target {
                return true;
            }
            for (_, event) in log.entries()[self.events_seen..]
                .iter()
                .take_while(|&&(at, _)| at <= moment)
            {
                if let &Event::SetMemory(_, address, _) = event {
                    self.lookout.note_written(address);
                }
                self.events_seen += 1;
                idling = Idling::default();
            }
            match idling.take_loop(self.cursor.machine().pc()) {
                Some(turn) => self.skip(&turn, log, target),
                None => self.inspect_next(&mut idling, log),
            }
            if self.reached() == moment {
                return true;
            }
        }
        self.reached() >= target
    }

    fn inspect_next(&mut self, idling: &mut Idling, log: &Log) {
        let outside =
            |cursor: &Cursor| (cursor.console().written(), cursor.console().unread().len());
        let (machine, (written, unread)) = (self.cursor.machine(), outside(&self.cursor));
        let (pc, before) = (machine.pc(), machine.counters());
        let routine = machine.calls().as_slice().last().map(|call| call.target);
        // Whatever stopped it, the counters tell whether the instruction happened.
        let _ = self.cursor.step(&mut self.effects, log);
        let after = self.cursor.machine().counters();
        if after.steps == before.steps {
            return;
        }
        let executed = Executed {
            pc,
            routine,
            cycles: after.cycles - before.cycles,
        };
        self.effort += 1;
        self.profile.count(executed, 1);
        self.lookout.inspect(before.steps, pc, &self.effects);
        let has_written = self
            .effects
            .writes
            .iter()
            .any(|change| change.old != change.new);
        idling.note(
            executed,
            has_written
                || after.frames != before.frames
                || outside(&self.cursor) != (written, unread),
        );
        if self.cursor.console().written() != written {
            self.note_output(before.steps);
        }
    }

    /// Runs a loop that changes nothing until the next frame or event.
    fn skip(&mut self, turn: &[Executed], log: &Log, target: Moment) {
        let start = self.cursor.machine().counters();
        let steps = target.min(log.next_after(start.steps).unwrap_or(target));
        self.cursor.glide(
            History::slice(
                start.steps,
                Limit {
                    steps,
                    frames: start.frames + 1,
                },
            ),
            log,
        );
        let (count, length) = (self.reached() - start.steps, turn.len() as u64);
        for (&executed, index) in turn.iter().zip(0..) {
            self.profile
                .count(executed, count / length + u64::from(index < count % length));
        }
        self.effort += SKIP_EFFORT;
    }

    fn note_output(&mut self, moment: Moment) {
        self.cursor.console_mut().take_output();
        if self
            .output_moments
            .last()
            .is_none_or(|&last| moment - last > self.output_gap)
        {
            self.output_moments.push(moment);
        }
        if self.output_moments.len() > MOST_OUTPUT_MOMENTS {
            self.output_moments = self.output_moments.iter().copied().step_by(2).collect();
            self.output_gap = moment / MOST_OUTPUT_MOMENTS as Moment;
        }
    }
}
