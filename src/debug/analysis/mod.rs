//! Follows the recorded run one instruction at a time, to count and to warn.
//!
//! That is many times slower than running, so it has a machine of its own, which trails behind the
//! user's and goes only as far as it is asked to.

mod address_table;
mod idling;
mod profile;
mod warnings;

pub use profile::{Cost, Profile, RoutineCost};
pub use warnings::{Slip, Warning};

use super::Moment;
use super::history::{Cursor, Event, Log, end_of_slice};
use crate::machine::{Effects, Limit, Program, Setup};
use idling::Idling;
use profile::Executed;
use warnings::{Lookout, Ran};

/// *Effort* counts the instructions that are looked at one by one. This many take a millisecond or
/// two.
const EFFORT_A_SLICE: u64 = 50_000;
/// Skipping an idle loop counts as looking at this many instructions.
const SKIP_EFFORT: u64 = 1000;
/// When there are more moments of output than this, every other is forgotten.
const MOST_OUTPUT_MOMENTS: usize = 2000;

pub struct Analysis {
    cursor: Cursor,
    /// How many events of the log the lookout knows of.
    events_seen: usize,
    profile: Profile,
    lookout: Lookout,
    output_moments: Vec<Moment>,
    /// Output that comes within this many instructions of the last is not noted.
    output_gap: Moment,
    /// The effects of the latest instruction. Reusing them saves allocating for each.
    effects: Effects,
    effort: u64,
}

impl Analysis {
    pub fn new(program: &Program, setup: &Setup) -> Self {
        let cursor = Cursor::new(program, setup);
        let lookout = Lookout::new(program, cursor.machine());
        Self {
            cursor,
            events_seen: 0,
            profile: Profile::default(),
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

    pub const fn profile(&self) -> &Profile {
        &self.profile
    }

    pub fn warnings(&self) -> &[Warning] {
        self.lookout.warnings()
    }

    pub const fn has_more_warnings(&self) -> bool {
        self.lookout.has_more()
    }

    pub fn warning_at(&self, moment: Moment) -> Option<&Warning> {
        let warnings = self.warnings();
        let found = warnings.binary_search_by_key(&moment, |warning| warning.moment);
        Some(&warnings[found.ok()?])
    }

    /// When the program printed. In a run that prints a lot, only some of the moments.
    pub fn output_moments(&self) -> &[Moment] {
        &self.output_moments
    }

    pub const fn effort(&self) -> u64 {
        self.effort
    }

    /// Does a slice of the work of getting to `target`. Answers whether there is no more to do.
    pub fn follow(&mut self, program: &Program, log: &Log, target: Moment) -> bool {
        self.cursor.catch_up(log);
        let mut idling = Idling::default();
        let enough = self.effort + EFFORT_A_SLICE;
        while self.reached() < target {
            if self.effort >= enough {
                return false;
            }
            let moment = self.reached();
            self.note_events(log, &mut idling);
            match idling.take_loop(self.cursor.machine().pc()) {
                Some(turn) => self.skip_loop(&turn, log, target),
                None => self.inspect_next(program, log, &mut idling),
            }
            let is_stuck = self.reached() == moment;
            if is_stuck {
                break;
            }
        }
        true
    }

    /// Takes in what the user did up to this moment.
    fn note_events(&mut self, log: &Log, idling: &mut Idling) {
        for (moment, event) in log.entries_from(self.events_seen) {
            if *moment > self.reached() {
                break;
            }
            if let Event::SetMemory(_, address, _) = event {
                self.lookout.note_written(*address);
            }
            self.events_seen += 1;
            idling.note_change();
        }
    }

    fn inspect_next(&mut self, program: &Program, log: &Log, idling: &mut Idling) {
        let machine = self.cursor.machine();
        let pc = machine.pc();
        let routine = machine.calls().as_slice().last().map(|call| call.target);
        let before = machine.counters();
        let trespass = self.lookout.check_indexes(program, machine);
        let written_before = self.cursor.console().written();
        let unread_before = self.cursor.console().unread().len();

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
        let ran = Ran {
            moment: before.steps,
            pc,
            effects: &self.effects,
            machine: self.cursor.machine(),
        };
        self.lookout.inspect(ran, trespass, program);

        let has_printed = self.cursor.console().written() != written_before;
        let has_read = self.cursor.console().unread().len() != unread_before;
        let writes = &self.effects.writes;
        let has_stored = writes.iter().any(|change| change.old != change.new);
        let is_new_frame = after.frames != before.frames;
        if has_printed || has_read || has_stored || is_new_frame {
            idling.note_change();
        } else {
            idling.note_quiet(executed);
        }
        if has_printed {
            self.note_output(before.steps);
        }
    }

    /// Runs an idle loop at full speed until the next frame or event, and shares out the count
    /// among the instructions of its `turn`.
    fn skip_loop(&mut self, turn: &[Executed], log: &Log, target: Moment) {
        let start = self.cursor.machine().counters();
        let next_event = log.next_after(start.steps).unwrap_or(Moment::MAX);
        let next_change = Limit {
            steps: target.min(next_event),
            frames: start.frames + 1,
        };
        let limit = next_change.sooner(end_of_slice(start.steps));
        self.cursor.glide(limit, log);

        let skipped = self.reached() - start.steps;
        let whole_turns = skipped / turn.len() as u64;
        let in_last_turn = (skipped % turn.len() as u64) as usize;
        for &executed in turn {
            self.profile.count(executed, whole_turns);
        }
        for &executed in &turn[..in_last_turn] {
            self.profile.count(executed, 1);
        }
        self.effort += SKIP_EFFORT;
    }

    fn note_output(&mut self, moment: Moment) {
        self.cursor.discard_output();
        if let Some(&last) = self.output_moments.last()
            && moment - last <= self.output_gap
        {
            return;
        }
        self.output_moments.push(moment);
        if self.output_moments.len() > MOST_OUTPUT_MOMENTS {
            self.output_moments = self.output_moments.iter().copied().step_by(2).collect();
            self.output_gap = moment / MOST_OUTPUT_MOMENTS as Moment;
        }
    }
}
