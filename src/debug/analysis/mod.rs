//! Follows the recorded run one instruction at a time, to count and to warn.
//!
//! That is many times slower than running, so it has a machine of its own and goes only as far as asked.

mod profile;
mod warnings;

pub use profile::{Cost, Profile};
pub use warnings::Warning;

use super::Moment;
use super::history::{Cursor, Event, History};
use crate::machine::{Effects, Program, Setup};
use warnings::Lookout;

const STEPS_A_SLICE: u64 = 50_000;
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
        let index = self.warnings().binary_search_by_key(&moment, |warning| warning.moment).ok()?;
        self.warnings().get(index)
    }

    /// Does a slice of the work of getting to `target`. Answers whether there is no more to do.
    pub fn follow(&mut self, history: &History, target: Moment) -> bool {
        let log = &history.log;
        self.cursor.catch_up(log);
        let start = self.reached();
        for moment in start..target.min(start + STEPS_A_SLICE) {
            for (_, event) in log.entries()[self.events_seen..].iter().take_while(|&&(at, _)| at <= moment) {
                if let &Event::SetMemory(_, address, _) = event {
                    self.lookout.note_written(address);
                }
                self.events_seen += 1;
            }
            let machine = self.cursor.machine();
            let (pc, cycles, written) = (machine.pc(), machine.counters().cycles, self.cursor.console().written());
            let routine = machine.calls().as_slice().last().map(|call| call.target);
            // Whatever stopped it, the counters tell whether the instruction happened.
            let _ = self.cursor.step(&mut self.effects, log);
            let counters = self.cursor.machine().counters();
            if counters.steps == moment {
                return true;
            }
            self.profile.count(pc, routine, counters.cycles - cycles);
            self.lookout.inspect(moment, pc, &self.effects);
            if self.cursor.console().written() != written {
                self.note_output(moment);
            }
        }
        self.reached() >= target
    }

    fn note_output(&mut self, moment: Moment) {
        self.cursor.console_mut().take_output();
        if self.output_moments.last().is_none_or(|&last| moment - last > self.output_gap) {
            self.output_moments.push(moment);
        }
        if self.output_moments.len() > MOST_OUTPUT_MOMENTS {
            self.output_moments = self.output_moments.iter().copied().step_by(2).collect();
            self.output_gap = moment / MOST_OUTPUT_MOMENTS as Moment;
        }
    }
}
