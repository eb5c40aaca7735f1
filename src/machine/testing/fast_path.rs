//! The property that every core has to have: running fast does what stepping does.

use super::Visible;
use super::explaining::assert_fits_data_path;
use super::programs::run_to;
use crate::machine::{Address, Console, Effects, Limit, Program, Runner, Setup, Space, Stop};
use fastrand::Rng;

/// Holds the fast path against single stepping for up to `steps` instructions, in random slices,
/// with random traps, and going back to snapshots. Also checks that steps report every write, and
/// that explanations fit the bits and the data path.
pub fn assert_fast_path_matches_stepping(
    program: &Program,
    setup: &Setup,
    input: &str,
    steps: u64,
    seed: u64,
) {
    let mut random = Rng::with_seed(seed);
    let mut twins = Twins {
        program,
        fast: Runner::new(program, setup, Console::with_input(input.as_bytes())),
        slow: Runner::new(program, setup, Console::with_input(input.as_bytes())),
        context: String::new(),
    };
    while twins.slow.machine.counters().steps < steps {
        let start = twins.slow.machine.counters().steps;
        twins.context = format!("seed {seed}, from step {start}");
        let limit = Limit::steps(start + random.u64(1..=steps / 4 + 1));
        let traps = random_traps(program, &mut random);
        twins.fast.machine.set_traps(&traps);
        if random.bool() {
            twins.run_ahead_and_come_back(Limit::steps(limit.steps + 50));
        }
        let can_go_on = match twins.compare_slice(limit, &traps) {
            Stop::Limit => true,
            Stop::Trap => twins.pass_trap(),
            _ => false,
        };
        if !can_go_on {
            return;
        }
    }
}

/// Up to two addresses in the code, or just past it.
fn random_traps(program: &Program, random: &mut Rng) -> Vec<Address> {
    let code = match program.image.segments_in(Space::Code).next() {
        Some(segment) => segment.addresses(),
        None => 0..0,
    };
    let mut traps = Vec::new();
    for _ in 0..random.u8(0..3) {
        traps.push(random.u32(code.start..code.end + 1));
    }
    traps
}

/// Two machines on one program: one only runs, and the other only steps.
struct Twins<'a> {
    program: &'a Program,
    fast: Runner,
    slow: Runner,
    /// What a failure says, so that it can be found again.
    context: String,
}

impl Twins<'_> {
    /// Anything that a snapshot forgets to restore shows up in the next slice.
    fn run_ahead_and_come_back(&mut self, limit: Limit) {
        let snapshot = self.fast.machine.snapshot();
        let mark = self.fast.console.mark();
        run_to(&mut self.fast, limit, &mut Vec::new());
        self.fast.machine.restore(&snapshot);
        self.fast.console.restore(&mark);
    }

    fn compare_slice(&mut self, limit: Limit, traps: &[Address]) -> Stop {
        let model = self.program.model;
        let mut output = Vec::new();
        let stop = run_to(&mut self.fast, limit, &mut output);

        self.assert_explainable();
        let mut reported = Visible::of(model, &*self.slow.machine);
        let expected_stop = self.step_to(limit, traps, &mut reported);

        let context = &self.context;
        assert_eq!(stop, expected_stop, "{context}");
        assert_eq!(output, self.slow.console.take_output(), "{context}");
        let actual = Visible::of(model, &*self.slow.machine);
        Visible::of(model, &*self.fast.machine).assert_same(&actual, context);
        reported.take_unreported(model, &actual);
        reported.assert_same(&actual, &format!("unreported write, {context}"));
        stop
    }

    /// Each machine's own tests check the words. This meets states that nobody thought of.
    fn assert_explainable(&self) {
        let explanation = self.slow.machine.explain(None, &self.program.debug.labels);
        let context = &self.context;
        assert_ne!(explanation.sentence, "", "{context}");
        for field in &explanation.fields {
            let excess = u64::from(field.value) >> field.width;
            assert_eq!(excess, 0, "{field:?} does not fit its width: {context}");
        }
        assert_fits_data_path(&explanation, &self.program.model.data_path);
    }

    /// Steps the slow machine to where the fast one should have stopped, and applies the writes
    /// that it reports to `reported`.
    fn step_to(&mut self, limit: Limit, traps: &[Address], reported: &mut Visible) -> Stop {
        let mut effects = Effects::default();
        loop {
            if limit.is_reached(self.slow.machine.counters()) {
                return Stop::Limit;
            }
            if traps.contains(&self.slow.machine.pc()) {
                return Stop::Trap;
            }
            let result = self.slow.step(&mut effects);
            if let Ok(()) | Err(Stop::Break | Stop::Halted) = result {
                reported.apply(self.program.model, &effects, &self.context);
            }
            match result {
                Ok(()) | Err(Stop::Break) => {}
                Err(stop) => return stop,
            }
        }
    }

    /// Steps both machines over a trap. Answers whether the program goes on.
    fn pass_trap(&mut self) -> bool {
        let mut effects = Effects::default();
        let expected = self.slow.step(&mut effects);
        assert_eq!(self.fast.step(&mut effects), expected, "{}", self.context);
        if let Err(Stop::Halted | Stop::Fault(_)) = expected {
            return false;
        }
        let output = self.fast.console.take_output();
        assert_eq!(output, self.slow.console.take_output(), "{}", self.context);
        true
    }
}
