//! Checks that every machine's tests share.

use super::{
    Address, Bits, Call, Console, Counters, Effects, Language, Limit, Machine, Model, Place,
    Program,
};
use super::{RegisterId, RegisterRole, Runner, Setup, Space, Stop};
use crate::source::{Colour, LineIndex, LineNumber, Report, render};

/// Builds `text`, or panics with its diagnostics.
pub fn build(model: &'static Model, language: &Language, text: &str) -> Program {
    let mut report = Report::default();
    let built = (language.build)(text, &mut report);
    let built = built.unwrap_or_else(|| panic!("{}", render("test", text, &report, Colour::Plain)));
    Program {
        model,
        name: "test".to_owned(),
        image: built.image,
        debug: built.debug,
    }
}

/// The line and message of each error in `text`, with any hint after a `; `.
pub fn errors(language: &Language, text: &str) -> Vec<(LineNumber, String)> {
    let mut report = Report::default();
    let built = (language.build)(text, &mut report);
    assert_eq!(built.is_none(), report.has_errors());
    let lines = LineIndex::new(text);
    let words = |message: &str, hint: Option<&str>| {
        hint.map_or(message.to_owned(), |hint| format!("{message}; {hint}"))
    };
    report
        .errors()
        .map(|error| {
            (
                lines.line_of(error.span.start),
                words(&error.message, error.hint.as_deref()),
            )
        })
        .collect()
}

pub struct Outcome {
    pub output: String,
    pub stop: Stop,
    pub machine: Box<dyn Machine>,
}

/// Runs until the program ends, or for at most 50 million instructions.
pub fn run(program: &Program, input: &str) -> Outcome {
    let limit = Limit::steps(50_000_000);
    let mut runner = Runner::new(
        program,
        &Setup::default(),
        Console::with_input(input.as_bytes()),
    );
    let mut output = Vec::new();
    let stop = run_to(&mut runner, limit, &mut output);
    Outcome {
        output: String::from_utf8_lossy(&output).into_owned(),
        stop,
        machine: runner.machine,
    }
}

fn run_to(runner: &mut Runner, limit: Limit, output: &mut Vec<u8>) -> Stop {
    loop {
        let stop = runner.run(limit);
        output.extend(runner.console.take_output());
        match stop {
            Stop::Break => {}
            Stop::Limit if !limit.is_reached(runner.machine.counters()) => {}
            stop => return stop,
        }
    }
}

/// Everything that can be seen of a machine.
#[derive(Clone, PartialEq, Eq)]
pub struct Visible {
    counters: Counters,
    halted: bool,
    registers: Vec<Bits>,
    calls: Vec<Call>,
    data: Vec<Bits>,
}

impl Visible {
    pub fn of(model: &Model, machine: &dyn Machine) -> Self {
        Self {
            counters: machine.counters(),
            halted: machine.is_halted(),
            registers: (0..model.registers.len())
                .map(|id| machine.register(id as RegisterId))
                .collect(),
            calls: machine.calls().as_slice().to_vec(),
            data: (0..model.data.cells)
                .filter_map(|address| machine.peek(Space::Data, address))
                .collect(),
        }
    }

    #[track_caller]
    pub fn assert_same(&self, other: &Self, context: &str) {
        assert_eq!(
            (self.counters, self.halted),
            (other.counters, other.halted),
            "{context}"
        );
        assert_eq!(
            self.registers, other.registers,
            "registers differ: {context}"
        );
        assert_eq!(self.calls, other.calls, "calls differ: {context}");
        let difference = self
            .data
            .iter()
            .zip(&other.data)
            .enumerate()
            .find(|(_, (ours, theirs))| ours != theirs);
        assert_eq!(difference, None, "memory differs: {context}");
    }

    /// Applies what an instruction says it wrote, checking each old value.
    fn apply(&mut self, model: &Model, effects: &Effects, context: &str) {
        for change in &effects.writes {
            if let Place::Register(id) = change.place {
                assert_eq!(
                    self.registers[id as usize], change.old,
                    "wrong old value in {change:?}: {context}"
                );
                self.registers[id as usize] = change.new;
            }
            for (index, address) in change.place.addresses().enumerate() {
                let cell = |word| model.data.cell_of(word, index as u32);
                assert_eq!(
                    self.data[address as usize],
                    cell(change.old),
                    "wrong old value in {change:?}: {context}"
                );
                self.data[address as usize] = cell(change.new);
            }
        }
    }
}

/// Holds the fast path against single stepping for up to `steps` instructions, in random slices, with random
/// traps, and going back to snapshots. Also checks that steps report every write, and can be explained.
pub fn assert_fast_path_matches_stepping(
    program: &Program,
    setup: &Setup,
    input: &str,
    steps: u64,
    seed: u64,
) {
    let model = program.model;
    let mut random = fastrand::Rng::with_seed(seed);
    let [mut fast, mut slow] =
        [(); 2].map(|()| Runner::new(program, setup, Console::with_input(input.as_bytes())));
    let pc = model
        .registers
        .iter()
        .position(|register| register.role == RegisterRole::ProgramCounter)
        .unwrap();
    let mut effects = Effects::default();
    while slow.machine.counters().steps < steps {
        let start = slow.machine.counters().steps;
        let context = format!("seed {seed}, from step {start}");
        let limit = Limit::steps(start + random.u64(1..=steps / 4 + 1));
        let code = 0..program.image.code.len() as Address + 1;
        let traps: Vec<_> = (0..random.u8(0..3))
            .map(|_| random.u32(code.clone()))
            .collect();
        fast.machine.set_traps(&traps);
        if random.bool() {
            let (snapshot, mark) = (fast.machine.snapshot(), fast.console.mark());
            run_to(&mut fast, Limit::steps(limit.steps + 50), &mut Vec::new());
            fast.machine.restore(&snapshot);
            fast.console.restore(&mark);
        }
        let mut output = Vec::new();
        let stop = run_to(&mut fast, limit, &mut output);

        let mut reported = Visible::of(model, &*slow.machine);
        assert!(
            !slow
                .machine
                .explain(None, &program.debug.labels)
                .sentence
                .is_empty(),
            "{context}"
        );
        let expected = loop {
            if limit.is_reached(slow.machine.counters()) {
                break Stop::Limit;
            } else if traps.contains(&slow.machine.pc()) {
                break Stop::Trap;
            }
            let result = slow.step(&mut effects);
            if let Ok(()) | Err(Stop::Break | Stop::Halted) = result {
                reported.apply(model, &effects, &context);
            }
            match result {
                Ok(()) | Err(Stop::Break) => {}
                Err(stop) => break stop,
            }
        };
        assert_eq!(stop, expected, "{context}");
        assert_eq!(output, slow.console.take_output(), "{context}");
        let actual = Visible::of(model, &*slow.machine);
        Visible::of(model, &*fast.machine).assert_same(&actual, &context);
        reported.registers[pc] = actual.registers[pc];
        Visible {
            registers: reported.registers,
            data: reported.data,
            ..actual.clone()
        }
        .assert_same(&actual, &format!("unreported write, {context}"));
        match stop {
            Stop::Limit => {}
            Stop::Trap => {
                let stepped = slow.step(&mut effects);
                assert_eq!(fast.step(&mut effects), stepped, "{context}");
                if let Err(Stop::Halted | Stop::Fault(_)) = stepped {
                    return;
                }
                assert_eq!(
                    fast.console.take_output(),
                    slow.console.take_output(),
                    "{context}"
                );
            }
            _ => return,
        }
    }
}
