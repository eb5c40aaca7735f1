//! The programs that come with the app do what they say.

use super::assembled;
use crate::machine::testing::{assert_fast_path_matches_stepping, build, run};
use crate::machine::{Setup, Stop};
use crate::machines::riscv::MODEL;
use crate::machines::testing::{example, examples_of};

const INPUT: &str = "1071";

fn expected_output(path: &str) -> &'static str {
    let (stem, _extension) = path.split_once('.').unwrap();
    match stem {
        "riscv/bytes" => "1 255 -1 513 ",
        "riscv/digits" => "int value? >9 ",
        "riscv/factorial" => "720 ",
        "riscv/hello" => "Hello, RISC-V! ",
        "riscv/largest" => "",
        "riscv/sieve" => "2 3 5 7 11 13 17 19 23 29 31 37 41 43 47 ",
        _ => panic!("{path} has no expected output"),
    }
}

#[test]
fn every_example_prints_what_it_should_and_disassembles_to_itself() {
    for path in examples_of(&MODEL) {
        let program = example(path);
        let outcome = run(&program, INPUT);
        assert_eq!(outcome.stop, Stop::Halted, "{path}");
        assert_eq!(outcome.output.replace('\n', " "), expected_output(path));
        let rebuilt = assembled(&program.disassemble());
        assert_eq!(rebuilt.image, program.image, "{path}");
    }
}

#[test]
fn the_largest_is_the_exit_code() {
    let outcome = run(&example("riscv/largest.s"), "");
    assert_eq!(outcome.machine.exit_code(), Some(93));
}

#[test]
fn the_fast_path_matches_stepping_on_every_example() {
    for path in examples_of(&MODEL) {
        let program = example(path);
        for seed in 0..5 {
            assert_fast_path_matches_stepping(&program, &Setup::default(), INPUT, 4000, seed);
        }
    }
}

#[test]
fn the_built_examples_are_fresh() {
    for (source, built) in [
        ("riscv/digits.src", "riscv/digits.o"),
        ("riscv/factorial.s", "riscv/factorial.o"),
    ] {
        let advice = format!("run `cyclescope build roms/{source}`");
        assert_eq!(example(built).image, example(source).image, "{advice}");
    }
}

#[test]
fn the_starters_run() {
    let mut outputs = Vec::new();
    for language in MODEL.languages {
        let program = build(&MODEL, language, language.starter);
        outputs.push(run(&program, "").output);
    }
    assert_eq!(outputs, ["42", "1\n4\n9\n16\n25\n"]);
}

#[test]
fn a_system_call_ends_the_flow_only_where_it_must_halt() {
    let halts_in = |text: &str| {
        let program = assembled(text);
        let machine = (MODEL.boot)(&program.image, &Setup::default());
        Vec::from_iter(machine.flows_in_context().into_keys())
    };
    assert_eq!(halts_in("li a7, 93\nli a0, 3\necall\necall"), [0x1008]);
    assert_eq!(halts_in("li a7, 1\necall\nli a7, 10\necall"), [0x100C]);
    assert!(halts_in("li a7, 10\nmv a7, a0\necall").is_empty());
    assert!(halts_in("li a7, 10\nhere: ecall\nli a7, 1\nj here").is_empty());
}
