//! Bursts and skipped loops, held against single stepping.

use super::*;
use crate::machine::testing::{Visible, assert_fast_path_matches_stepping};
use crate::machine::{Address, Effects, Limit, Stop};

fn random_setup(random: &mut Rng) -> Setup {
    setup(
        random
            .choice([Some(600), Some(10_007), Some(400_000), None])
            .unwrap(),
        "0 F down; 2 F up; 5 F down",
    )
}

#[test]
fn random_code_runs_the_same() {
    for seed in 0..200 {
        let mut random = Rng::with_seed(seed);
        let program = bare(random_code(&mut random));
        assert_fast_path_matches_stepping(&program, &random_setup(&mut random), "", 4000, seed);
    }
}

#[test]
fn random_words_run_the_same() {
    for seed in 0..50 {
        let mut random = Rng::with_seed(seed);
        let program = bare(
            (0..random.usize(1..=0x8000))
                .map(|_| random.u16(..).into())
                .collect(),
        );
        assert_fast_path_matches_stepping(&program, &random_setup(&mut random), "", 500, seed);
    }
}

#[test]
fn waiting_loops_run_the_same() {
    let loops = [
        ".a; lw $t0, 0x8812($0); .b; lw $t1, 0x8812($0); beq $t1, $t0, [.b]; addi $t2, $t2, 1; jmp [.a]",
        ".a; li $t0, 2; sw $t0, 0x8810($0); .b; lw $t0, 0x8810($0); slt $t0, $0, $t0; beq $t0, $0, [.a]; jmp [.b]",
        ".a; lw $t0, 0x880F($0); not $t1, $t1; bne $t0, $0, [.a]; sw $t1, 0x8814($0); jmp [.a]",
        ".a; call [.b]; jmp [.a]; .b; lw $t0, 0x8812($0); ret",
        "nop; .a; jmp [.a]",
    ];
    for (text, seed) in loops.into_iter().cycle().zip(0..40) {
        assert_fast_path_matches_stepping(
            &assemble(text),
            &random_setup(&mut Rng::with_seed(seed)),
            "",
            30_000,
            seed,
        );
    }
}

#[test]
fn the_examples_run_the_same() {
    for (name, seed) in Example::ALL
        .iter()
        .filter_map(|example| example.path.strip_prefix("lion/"))
        .zip(0..)
    {
        assert_fast_path_matches_stepping(
            &example(name),
            &setup(Some(8_000_000), "3 5 down"),
            "",
            300_000,
            seed,
        );
    }
}

#[test]
fn a_guard_stops_before_every_write_to_it() {
    let mut stops = 0;
    for seed in 0..200 {
        let mut random = Rng::with_seed(seed);
        let (program, setup) = (bare(random_code(&mut random)), random_setup(&mut random));
        let first = random
            .choice([0, 20, devices::DELAY, devices::FRAME])
            .map(Address::from)
            .unwrap();
        let guarded = first..first + random.u32(1..20);
        let [mut fast, mut slow] = [(); 2].map(|()| start(&program, &setup));
        assert!(fast.machine.guard_memory(std::slice::from_ref(&guarded)));
        let mut effects = Effects::default();
        while fast.machine.counters().steps < 2000 {
            let stop = fast.run(Limit::steps(2000));
            while slow.machine.counters().steps < fast.machine.counters().steps {
                assert!(matches!(
                    slow.step(&mut effects),
                    Ok(()) | Err(Stop::Halted)
                ));
                let mut written = effects
                    .writes
                    .iter()
                    .flat_map(|change| change.place.addresses());
                assert!(
                    !written.any(|address| guarded.contains(&address)),
                    "seed {seed}"
                );
            }
            match stop {
                Stop::Trap => assert_eq!(
                    fast.step(&mut effects),
                    slow.step(&mut effects),
                    "seed {seed}"
                ),
                Stop::Limit => continue,
                _ => break,
            }
            stops += 1;
            if fast.machine.is_halted() {
                break;
            }
        }
        Visible::of(&MODEL, &*fast.machine).assert_same(
            &Visible::of(&MODEL, &*slow.machine),
            &format!("seed {seed}"),
        );
    }
    assert!(stops > 1000);
}

#[test]
fn a_guard_lets_other_stores_pass_and_can_be_lifted() {
    let mut runner = start(&example("palette.lasm"), &Setup::default());
    runner
        .machine
        .guard_memory(&[0x8100..0x8101, 0xFFFF..Address::MAX]);
    assert_eq!(runner.run(Limit::steps(u64::MAX)), Stop::Trap);
    assert_eq!(
        [0x80FF, 0x8108].map(|pixel| word_at(&*runner.machine, pixel)),
        [7, 0]
    );
    runner.machine.guard_memory(&[]);
    assert_eq!(runner.run(Limit::steps(u64::MAX)), Stop::Halted);
}

#[test]
fn an_edit_reaches_code_that_is_already_decoded() {
    let mut runner = start(
        &assemble(".a; addi $t0, $t0, 1; addi $t1, $t1, 1; jmp [.a]"),
        &Setup::default(),
    );
    runner.run(Limit::steps(3000));
    let before = runner.machine.snapshot();
    runner.machine.poke(Space::Code, 2, 5 << 2);
    runner.run(Limit::steps(6000));
    assert_eq!(runner.machine.register(6), 6000);
    runner.machine.restore(&before);
    runner.run(Limit::steps(6000));
    assert_eq!(runner.machine.register(6), 2000);
}
