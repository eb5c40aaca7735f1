//! Changes one instruction of a right build, and asks whether the comparison finds its line.
//!
//! `cargo test --release --lib measure_mutants -- --ignored --nocapture` prints the figures.

use super::{built, compared};
use crate::compare::Outcome;
use crate::lance::testing::random;
use crate::machine::testing::adopted;
use crate::machine::{Address, Console, Effects, Limit, Program, Runner, Setup, Space, Stop};
use crate::machines::testing::assembly_of_acse;
use crate::source::LineNumber;
use fastrand::Rng;
use std::collections::BTreeMap;

/// The random programs take a few thousand.
const MAX_STEPS: u64 = 200_000;
const MUTANTS_OF_A_PROGRAM: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Compiler {
    OursForMace,
    OursForRiscV,
    ModelOfAcse,
}

const COMPILERS: [Compiler; 3] = [
    Compiler::OursForMace,
    Compiler::OursForRiscV,
    Compiler::ModelOfAcse,
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Change {
    Opcode,
    Register,
    Immediate,
    Target,
}

#[derive(Clone, Copy, Debug, Default)]
struct Score {
    /// Traced to the line of the changed instruction.
    exact: u32,
    /// Traced to the first other line that used its result.
    first_use: u32,
    elsewhere: u32,
    missed: u32,
}

impl Compiler {
    fn reference(self, source: &str) -> Program {
        let machine = if self == Self::OursForRiscV {
            "riscv"
        } else {
            "mace"
        };
        built("p.src", machine, source)
    }

    /// Without what is learnt from the marks, since that depends on the code.
    fn output(self, source: &str) -> Program {
        match self {
            Self::ModelOfAcse => built("p.asm", "mace", &assembly_of_acse(source)),
            _ => self.reference(source),
        }
    }

    fn as_opened(self, output: Program, source: &str) -> Program {
        match self {
            Self::ModelOfAcse => adopted(output, source, &[]),
            _ => output,
        }
    }
}

/// Flips one bit of the instruction at `address`. `None` if that makes no other instruction.
fn mutate(program: &mut Program, address: Address, random: &mut Rng) -> Option<Change> {
    let (_, old) = program.instructions_in(address..address + 1).pop()?;
    let cell_bits = program.model.memory(Space::Code).cell_bits;
    let segment = &mut program.image.segments[0];
    let offset = address - segment.start + random.u32(..u32::from(old.length));
    segment.cells[offset as usize] ^= 1 << random.u8(..cell_bits);
    let (_, new) = program.instructions_in(address..address + 1).pop()?;

    let words_of = |text: &str| -> Vec<String> {
        let words = text
            .split([' ', ',', '(', ')'])
            .filter(|word| !word.is_empty());
        words.map(str::to_owned).collect()
    };
    let old_words = words_of(&old.text);
    let new_words = words_of(&new.text);
    let mut pairs = old_words.iter().zip(&new_words);
    let position = pairs.position(|(old_word, new_word)| old_word != new_word)?;
    Some(if position == 0 {
        Change::Opcode
    } else if old.flow != new.flow {
        Change::Target
    } else if program.model.register_named(&old_words[position]).is_some() {
        Change::Register
    } else {
        Change::Immediate
    })
}

/// What it prints, and whether it then halts.
fn behaviour(program: &Program, input: &str) -> (Vec<u8>, bool) {
    let console = Console::with_input(input.as_bytes());
    let mut runner = Runner::new(program, &Setup::default(), console);
    let stop = runner.run(Limit::steps(MAX_STEPS));
    (runner.console.take_output(), stop == Stop::Halted)
}

/// Steps the two together, up to the first instruction off the `changed` line that does something
/// else in the mutant. `None` if they part before that.
fn line_of_first_use(
    right: &Program,
    mutant: &Program,
    changed: LineNumber,
    input: &str,
) -> Option<LineNumber> {
    let mut runners = [right, mutant].map(|program| {
        Runner::new(
            program,
            &Setup::default(),
            Console::with_input(input.as_bytes()),
        )
    });
    for _ in 0..MAX_STEPS {
        let line = right.debug.line_at(runners[0].machine.pc());
        let [ours, theirs] = runners.each_mut().map(|runner| {
            let mut effects = Effects::default();
            let has_run = runner.step(&mut effects).is_ok();
            let writes = effects.writes.iter();
            let written: Vec<_> = writes.map(|change| (change.place, change.new)).collect();
            (
                has_run,
                runner.machine.pc(),
                written,
                runner.console.take_output(),
            )
        });
        if ours != theirs && line != Some(changed) {
            return line;
        }
        let (has_run, pc, ..) = ours;
        if !has_run || pc != runners[1].machine.pc() {
            return None;
        }
    }
    None
}

/// Also checks that the unchanged program raises no alarm.
fn score_program(compiler: Compiler, seed: u64, scores: &mut BTreeMap<(Compiler, Change), Score>) {
    let input = random::input();
    let source = random::program(seed, 2 + seed as usize % 9, 8);
    let reference = compiler.reference(&source);
    let output = compiler.output(&source);
    let right = compiler.as_opened(output.clone(), &source);
    let outcome = compared(&right, &reference, &input, MAX_STEPS);
    assert!(
        matches!(outcome, Outcome::Agree(_)),
        "{outcome:?}\n{source}"
    );

    let right_behaviour = behaviour(&right, &input);
    let mut instructions = Vec::new();
    for range in right.debug.source.as_ref().unwrap().ranges() {
        for (address, _) in right.instructions_in(range.addresses.clone()) {
            instructions.push((address, range.line));
        }
    }
    let mut random = Rng::with_seed(seed);
    for _ in 0..MUTANTS_OF_A_PROGRAM {
        let (address, line) = instructions[random.usize(..instructions.len())];
        let mut mutant = output.clone();
        let Some(change) = mutate(&mut mutant, address, &mut random) else {
            continue;
        };
        if behaviour(&mutant, &input) == right_behaviour {
            continue;
        }
        let mutant = compiler.as_opened(mutant, &source);
        let score = scores.entry((compiler, change)).or_default();
        let first_use = line_of_first_use(&right, &mutant, line, &input);
        let outcome = compared(&mutant, &reference, &input, u64::MAX);
        match outcome {
            Outcome::Differ(found) if found.suspect.line == Some(line) => score.exact += 1,
            Outcome::Differ(found) if first_use.is_some() && found.suspect.line == first_use => {
                score.first_use += 1
            }
            Outcome::Differ(_) => score.elsewhere += 1,
            _ => score.missed += 1,
        }
    }
}

fn score_programs(count: u64) -> BTreeMap<(Compiler, Change), Score> {
    let mut scores = BTreeMap::new();
    for compiler in COMPILERS {
        for seed in 0..count {
            score_program(compiler, seed, &mut scores);
        }
    }
    scores
}

fn total_of<'a>(scores: impl Iterator<Item = &'a Score>) -> Score {
    let mut total = Score::default();
    for score in scores {
        total.exact += score.exact;
        total.first_use += score.first_use;
        total.elsewhere += score.elsewhere;
        total.missed += score.missed;
    }
    total
}

#[test]
fn nearly_every_mutant_is_traced_to_its_line_and_none_is_missed() {
    let total = total_of(score_programs(40).values());
    assert!(total.exact > 200, "{total:?}");
    assert!(
        total.exact + total.first_use >= 19 * total.elsewhere,
        "{total:?}"
    );
    assert_eq!(total.missed, 0);
}

#[test]
#[ignore = "a measurement"]
fn measure_mutants() {
    let scores = score_programs(1000);
    for (kind, score) in &scores {
        println!("{kind:?}: {score:?}");
    }
    println!("In all: {:?}", total_of(scores.values()));
}

/// With lines joined and broken at random, as nobody would.
fn reflowed(source: &str, random: &mut Rng) -> String {
    let mut text = String::new();
    for word in source.split_whitespace() {
        text += word;
        text += if random.u8(..6) == 0 { "\n" } else { " " };
    }
    text + "\n"
}

#[test]
fn right_builds_raise_no_alarm_however_the_source_is_laid_out() {
    let input = random::input();
    for seed in 0..150 {
        let source = reflowed(&random::program(seed, 4, 6), &mut Rng::with_seed(seed));
        let compiler = Compiler::ModelOfAcse;
        let suspect = compiler.as_opened(compiler.output(&source), &source);
        let outcome = compared(&suspect, &compiler.reference(&source), &input, MAX_STEPS);
        assert!(
            matches!(outcome, Outcome::Agree(_)),
            "{outcome:?}\n{source}"
        );
    }
}
