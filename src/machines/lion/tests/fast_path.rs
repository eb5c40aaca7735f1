//! Bursts and leaps over idle loops, held against single stepping.

use super::{assemble, bare, example, example_names, random_code, setup, start, word_at};
use crate::machine::testing::{Visible, assert_fast_path_matches_stepping};
use crate::machine::{Address, Effects, Limit, Runner, Setup, Space, Stop};
use crate::machines::lion::isa::Field;
use crate::machines::lion::registers::register_named;
use crate::machines::lion::{MODEL, devices};
use fastrand::Rng;
use std::ops::Range;
use std::slice;

fn random_setup(random: &mut Rng) -> Setup {
    let clocks = [Some(600), Some(10_007), Some(400_000), None];
    let clock = random.choice(clocks).unwrap();
    setup(clock, "0 F down; 2 F up; 5 F down")
}

#[test]
fn random_code_runs_the_same() {
    for seed in 0..200 {
        let mut random = Rng::with_seed(seed);
        let program = bare(random_code(&mut random));
        let setup = random_setup(&mut random);
        assert_fast_path_matches_stepping(&program, &setup, "", 4000, seed);
    }
}

#[test]
fn random_words_run_the_same() {
    for seed in 0..50 {
        let mut random = Rng::with_seed(seed);
        let mut code = Vec::new();
        for _ in 0..random.usize(1..=0x8000) {
            code.push(random.u16(..).into());
        }
        let setup = random_setup(&mut random);
        assert_fast_path_matches_stepping(&bare(code), &setup, "", 500, seed);
    }
}

#[test]
fn waiting_loops_run_the_same() {
    let loops = [
        // Waits for the frame counter to change.
        ".a; lw $t0, 0x8812($0); \
         .b; lw $t1, 0x8812($0); beq $t1, $t0, [.b]; addi $t2, $t2, 1; jmp [.a]",
        // Waits for the delay timer to run out.
        ".a; li $t0, 2; sw $t0, 0x8810($0); \
         .b; lw $t0, 0x8810($0); slt $t0, $0, $t0; beq $t0, $0, [.a]; jmp [.b]",
        // Waits for key F to be let go, with registers that repeat only every second time round.
        ".a; lw $t0, 0x880F($0); not $t1, $t1; bne $t0, $0, [.a]; sw $t1, 0x8814($0); jmp [.a]",
        // Calls a routine each time round.
        ".a; call [.b]; jmp [.a]; .b; lw $t0, 0x8812($0); ret",
        // Waits for ever.
        "nop; .a; jmp [.a]",
    ];
    for seed in 0..40 {
        let program = assemble(loops[seed as usize % loops.len()]);
        let setup = random_setup(&mut Rng::with_seed(seed));
        assert_fast_path_matches_stepping(&program, &setup, "", 30_000, seed);
    }
}

#[test]
fn the_examples_run_the_same() {
    let setup = setup(Some(8_000_000), "3 5 down");
    for (seed, name) in example_names().into_iter().enumerate() {
        assert_fast_path_matches_stepping(&example(name), &setup, "", 300_000, seed as u64);
    }
}

#[test]
fn a_guard_stops_before_every_write_to_it() {
    let mut stops = 0;
    for seed in 0..200 {
        stops += run_with_random_guard(seed);
    }
    assert!(stops > 1000);
}

/// Runs random code on a machine that has a guard, while a second machine steps behind it and looks
/// at every write. Answers how often the guard stopped the run.
fn run_with_random_guard(seed: u64) -> u32 {
    const STEPS: u64 = 2000;
    let mut random = Rng::with_seed(seed);
    let program = bare(random_code(&mut random));
    let setup = random_setup(&mut random);
    let guarded = random_range(&mut random);

    let mut fast = start(&program, &setup);
    let mut slow = start(&program, &setup);
    assert!(fast.machine.guard_memory(slice::from_ref(&guarded)));

    let mut stops = 0;
    while fast.machine.counters().steps < STEPS && !fast.machine.is_halted() {
        let stop = fast.run(Limit::steps(STEPS));
        while slow.machine.counters().steps < fast.machine.counters().steps {
            assert_step_writes_outside(&mut slow, &guarded, seed);
        }
        match stop {
            Stop::Trap => {
                // This one instruction may write to the guarded words.
                let fast_outcome = fast.step(&mut Effects::default());
                let slow_outcome = slow.step(&mut Effects::default());
                assert_eq!(fast_outcome, slow_outcome, "seed {seed}");
                stops += 1;
            }
            Stop::Limit => {}
            _ => break,
        }
    }
    let fast_view = Visible::of(&MODEL, &*fast.machine);
    let slow_view = Visible::of(&MODEL, &*slow.machine);
    fast_view.assert_same(&slow_view, &format!("seed {seed}"));
    stops
}

/// A few words of the code or of the devices.
fn random_range(random: &mut Rng) -> Range<Address> {
    let starts = [0, 20, devices::DELAY, devices::FRAME];
    let start = Address::from(random.choice(starts).unwrap());
    start..start + random.u32(1..20)
}

fn assert_step_writes_outside(runner: &mut Runner, guarded: &Range<Address>, seed: u64) {
    let mut effects = Effects::default();
    let outcome = runner.step(&mut effects);
    assert!(matches!(outcome, Ok(()) | Err(Stop::Halted)));
    for change in &effects.writes {
        for address in change.place.addresses() {
            assert!(!guarded.contains(&address), "seed {seed}");
        }
    }
}

#[test]
fn a_guard_lets_other_stores_pass_and_can_be_lifted() {
    let mut runner = start(&example("palette.lasm"), &Setup::default());
    let guarded = [0x8100..0x8101, 0xFFFF..Address::MAX];
    runner.machine.guard_memory(&guarded);
    assert_eq!(runner.run(Limit::NONE), Stop::Trap);
    // The pixels before the guarded one are painted, and those after it are not.
    assert_eq!(word_at(&*runner.machine, 0x80FF), 7);
    assert_eq!(word_at(&*runner.machine, 0x8108), 0);

    runner.machine.guard_memory(&[]);
    assert_eq!(runner.run(Limit::NONE), Stop::Halted);
}

#[test]
fn an_edit_reaches_code_that_is_already_decoded() {
    let program = assemble(".a; addi $t0, $t0, 1; addi $t1, $t1, 1; jmp [.a]");
    let t1 = register_named("$t1").unwrap();
    let mut runner = start(&program, &Setup::default());
    runner.run(Limit::steps(3000));
    let before_edit = runner.machine.snapshot();

    // The second instruction now adds 5, for another thousand laps.
    runner
        .machine
        .poke(Space::Code, 2, Field::IMMEDIATE.holding(5));
    runner.run(Limit::steps(6000));
    assert_eq!(runner.machine.register(t1), 6000);

    runner.machine.restore(&before_edit);
    runner.run(Limit::steps(6000));
    assert_eq!(runner.machine.register(t1), 2000);
}
