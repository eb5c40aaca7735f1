//! Holds `step`, `next`, `finish`, `origin` and `watch` against a source's own meaning.
//!
//! `program` makes up LION programs with calls, recursion, blocks and pointers. `trace` runs one by
//! walking its tree, and knows nothing of registers, frames or the compiler. Values are from 0 to
//! 3, so a write often stores what its cell already held, which is where a debugger goes wrong.

mod program;
mod trace;

use super::{open, run, value};
use crate::Debugger;
use crate::debug::{Moment, Pause};
use fastrand::Rng;
use program::Program;
use trace::{Trace, Visible};

const PROGRAMS: u64 = 120;
const STOPS_A_PROGRAM: usize = 12;

struct Trial {
    debugger: Debugger,
    trace: Trace,
    /// The moment of each of the trace's stops.
    moments: Vec<Moment>,
    /// Shown when a check fails.
    source: String,
}

impl Trial {
    fn new(random: &mut Rng) -> Self {
        let program = Program::random(random);
        let trace = Trace::of(&program);
        let source = program.lines.join("\n");
        let mut debugger = open("p.lion", &source);
        let mut moments = Vec::new();
        for stop in &trace.stops {
            run(&mut debugger, "step");
            assert_eq!(value(&debugger, "$line"), stop.line, "{source}");
            moments.push(debugger.session().now());
        }
        Self {
            debugger,
            trace,
            moments,
            source,
        }
    }

    /// Goes to a stop, and then runs `commands`.
    fn from(&mut self, stop: usize, commands: &str) {
        let moment = self.moments[stop];
        run(
            &mut self.debugger,
            &format!("delete; goto {moment}; {commands}"),
        );
    }

    /// The last stop at or before `moment`.
    fn stop_at(&self, moment: Moment) -> usize {
        self.moments.partition_point(|&known| known <= moment) - 1
    }

    fn now(&mut self) -> Moment {
        self.debugger.session().now()
    }

    fn check_next(&mut self, stop: usize) {
        self.from(stop, "next");
        let now = self.now();
        match self.trace.next_stop_outside_calls(stop) {
            Some(next) => assert_eq!(now, self.moments[next], "{stop} of\n{}", self.source),
            None => assert_eq!(self.debugger.session().pause(), Some(&Pause::Halted)),
        }
    }

    fn check_finish(&mut self, stop: usize) {
        let call = &self.trace.calls[self.trace.stops[stop].call];
        let Some(line) = call.line else {
            return;
        };
        let expected = (line, call.last_stop);
        self.from(stop, "finish");
        // The instruction that has just run is the return, and the one before that in the caller is
        // the call.
        let returned = self.now() - 1;
        run(&mut self.debugger, "reverse-nexti");
        let found = (value(&self.debugger, "$line"), self.stop_at(returned));
        assert_eq!(found, expected, "{stop} of\n{}", self.source);
    }

    fn check_origin(&mut self, stop: usize, visible: &Visible) {
        let place = &visible.place;
        self.from(stop, &format!("origin {place}"));
        let now = self.now();
        let Some(change) = self.trace.last_change(visible.cell, stop) else {
            assert_eq!(
                now, self.moments[stop],
                "{place} at {stop} of\n{}",
                self.source
            );
            return;
        };
        let found = (value(&self.debugger, "$line"), self.stop_at(now));
        let expected = (change.line, change.after_stop);
        assert_eq!(found, expected, "{place} at {stop} of\n{}", self.source);
    }

    fn check_watch(&mut self, stop: usize, visible: &Visible) {
        let place = &visible.place;
        self.from(stop, &format!("watch {place}; continue"));
        let mut found = Vec::new();
        while let Some(Pause::Watchpoint(_, difference)) = self.debugger.session().pause().cloned()
        {
            let instruction = self.now() - 1;
            found.push((self.stop_at(instruction), difference.old, difference.new));
            run(&mut self.debugger, "continue");
        }
        let mut expected = Vec::new();
        for change in self.trace.later_changes(visible.cell, stop) {
            expected.push((change.after_stop, change.old, change.new));
        }
        assert_eq!(found, expected, "{place} at {stop} of\n{}", self.source);
    }
}

#[test]
fn motions_and_watches_agree_with_the_meaning_of_the_source() {
    for seed in 0..PROGRAMS {
        let mut random = Rng::with_seed(seed);
        let mut trial = Trial::new(&mut random);
        for _ in 0..STOPS_A_PROGRAM {
            let stop = random.usize(..trial.moments.len());
            let visible = random
                .choice(trial.trace.stops[stop].visible.clone())
                .unwrap();
            trial.check_next(stop);
            trial.check_finish(stop);
            trial.check_origin(stop, &visible);
            trial.check_watch(stop, &visible);
        }
    }
}
