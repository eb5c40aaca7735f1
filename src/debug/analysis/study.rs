//! Takes something that studies each instruction through the recorded run.
//!
//! A study has a machine of its own, which trails behind the user's and goes only as far as it is
//! asked to. Mostly that runs in *bursts*, with the study's follower inside the core. Between two
//! bursts it takes a few single steps, to see whether the program is only waiting.

use super::idling::{Executed, Idling, LONGEST_LOOP};
use crate::debug::Moment;
use crate::debug::history::{Cursor, Event, Log, end_of_slice};
use crate::machine::following::Cost;
use crate::machine::{Effects, Limit, Program, Setup};

/// *Effort* counts the instructions that are looked at. This many take a millisecond or two.
const EFFORT_A_SLICE: u64 = 500_000;
/// Leaving the core takes as long as looking at this many instructions.
const EFFORT_OF_A_STOP: u64 = 30;
const EFFORT_OF_A_SKIP: u64 = 10_000;
/// Each burst is twice as long as the last, until the program is found waiting.
const FIRST_BURST: u64 = 128;
const LONGEST_BURST: u64 = 131_072;

/// The machine of a study, and what it needs to run.
pub struct Subject<'a> {
    pub program: &'a Program,
    pub log: &'a Log,
    pub cursor: &'a mut Cursor,
}

pub trait Study {
    /// Runs one instruction, and leaves what it did in `effects`.
    fn step(&mut self, subject: &mut Subject, effects: &mut Effects);

    /// Runs towards `limit` with its follower, and at least one instruction if that can run.
    fn hurry(&mut self, subject: &mut Subject, limit: Limit);

    /// An instruction of a loop that changes nothing has run so many more times.
    fn note_repeats(&mut self, _executed: Executed, _times: u64) {}

    fn note_event(&mut self, _event: &Event) {}

    /// A slice ends as soon as this has grown.
    fn finding_count(&self) -> usize {
        0
    }
}

pub struct Student<S> {
    pub study: S,
    cursor: Cursor,
    /// How many events of the log the study knows of.
    events_seen: usize,
    /// Reusing these saves allocating for each step.
    effects: Effects,
    burst: u64,
    effort: u64,
}

/// Where a slice of work ends.
#[derive(Clone, Copy)]
struct SliceEnd {
    moment: Moment,
    effort: u64,
    finding_count: usize,
}

impl<S: Study> Student<S> {
    /// `begin` makes the study, given the machine at reset.
    pub fn new(program: &Program, setup: &Setup, begin: impl FnOnce(&Cursor) -> S) -> Self {
        let cursor = Cursor::new(program, setup);
        Self {
            study: begin(&cursor),
            cursor,
            events_seen: 0,
            effects: Effects::default(),
            burst: FIRST_BURST,
            effort: 0,
        }
    }

    /// How many instructions it has seen.
    pub fn reached(&self) -> Moment {
        self.cursor.now()
    }

    #[cfg(test)]
    pub const fn effort(&self) -> u64 {
        self.effort
    }

    /// Does a slice of the work of getting to `target`. Answers whether there is no more to do.
    pub fn follow(&mut self, program: &Program, log: &Log, target: Moment) -> bool {
        self.cursor.catch_up(log);
        let end = SliceEnd {
            moment: target,
            effort: self.effort + EFFORT_A_SLICE,
            finding_count: self.study.finding_count(),
        };
        while !self.is_at(end) {
            let moment = self.reached();
            match self.find_idle_loop(program, log, end) {
                Some(turn) => self.skip_loop(&turn, log, target),
                None => self.run_burst(program, log, end),
            }
            let is_stuck = self.reached() == moment;
            if is_stuck {
                return true;
            }
        }
        self.reached() >= target
    }

    fn is_at(&self, end: SliceEnd) -> bool {
        self.reached() >= end.moment
            || self.effort >= end.effort
            || self.study.finding_count() > end.finding_count
    }

    /// Tells the study what the user did up to this moment. Answers whether there was anything.
    fn note_events(&mut self, log: &Log) -> bool {
        let seen_before = self.events_seen;
        for (moment, event) in log.entries_from(seen_before) {
            if *moment > self.reached() {
                break;
            }
            self.study.note_event(event);
            self.events_seen += 1;
        }
        self.events_seen > seen_before
    }

    fn run_burst(&mut self, program: &Program, log: &Log, end: SliceEnd) {
        let last = end.moment.min(self.reached() + self.burst);
        self.burst = LONGEST_BURST.min(2 * self.burst);
        while self.reached() < last && !self.is_at(end) {
            self.note_events(log);
            let start = self.reached();
            let mut subject = Subject {
                program,
                log,
                cursor: &mut self.cursor,
            };
            self.study.hurry(&mut subject, Limit::steps(last));
            self.cursor.discard_output();
            if self.reached() == start {
                return;
            }
            self.effort += EFFORT_OF_A_STOP + (self.reached() - start);
        }
    }

    /// Takes some single steps. Gives one turn of the loop, if they show that the machine is idle.
    fn find_idle_loop(
        &mut self,
        program: &Program,
        log: &Log,
        end: SliceEnd,
    ) -> Option<Vec<Executed>> {
        let mut idling = Idling::default();
        // The first turn may still change a register.
        for _ in 0..2 * LONGEST_LOOP {
            if self.is_at(end) {
                break;
            }
            if self.note_events(log) {
                idling.note_change();
            }
            if let Some(turn) = idling.take_loop(self.cursor.machine().pc()) {
                return Some(turn);
            }
            self.step(program, log, &mut idling)?;
        }
        None
    }

    /// `None` if the instruction cannot run.
    fn step(&mut self, program: &Program, log: &Log, idling: &mut Idling) -> Option<()> {
        let machine = self.cursor.machine();
        let pc = machine.pc();
        let routine = machine.calls().routine();
        let before = machine.counters();
        let written_before = self.cursor.console().written();
        let unread_before = self.cursor.console().unread().len();

        let mut subject = Subject {
            program,
            log,
            cursor: &mut self.cursor,
        };
        self.study.step(&mut subject, &mut self.effects);
        let after = self.cursor.machine().counters();
        if after.steps == before.steps {
            return None;
        }
        self.effort += EFFORT_OF_A_STOP;

        let has_printed = self.cursor.console().written() != written_before;
        let has_read = self.cursor.console().unread().len() != unread_before;
        let writes = &self.effects.writes;
        let has_stored = writes.iter().any(|change| change.old != change.new);
        let is_new_frame = after.frames != before.frames;
        if has_printed || has_read || has_stored || is_new_frame {
            idling.note_change();
        } else {
            let cost = Cost::between(before, after);
            idling.note_quiet(Executed { pc, routine, cost });
        }
        Some(())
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
        for (index, &executed) in turn.iter().enumerate() {
            let times = whole_turns + u64::from(index < in_last_turn);
            self.study.note_repeats(executed, times);
        }
        self.burst = FIRST_BURST;
        self.effort += EFFORT_OF_A_SKIP;
    }
}
