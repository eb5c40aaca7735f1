//! The programs that come with the app do what they say.

use super::assembled;
use crate::machine::testing::{assert_fast_path_matches_stepping, build, run};
use crate::machine::{Setup, Stop};
use crate::machines::mace::MODEL;
use crate::machines::testing::{example, examples_of};

/// Enough for every example that reads.
const INPUT: &str = "1071 462 5 -3 9";

fn expected_numbers(name: &str) -> &'static str {
    let (stem, _extension) = name.split_once('.').unwrap();
    match stem.trim_start_matches("mace/") {
        "average" => "68",
        "bubble" => "-3 5 9 462 1071",
        "carry" => "4 4",
        "countdown" => "5 4 3 2 1",
        "factorial" => "720",
        "gcd" => "21",
        "largest" => "93",
        "primes" => "2 3 5 7 11 13 17 19 23 29 31 37 41 43 47",
        "rewrite" => "10 20 30 40",
        "spill" => "1 37 703 9139",
        _ => panic!("{name} has no expected output"),
    }
}

#[test]
fn every_example_prints_what_it_should() {
    for name in examples_of(&MODEL) {
        let outcome = run(&example(name), INPUT);
        assert_eq!(outcome.stop, Stop::Halted, "{name}");
        let without_prompts = outcome.output.replace("int value? >", "");
        let numbers = without_prompts.replace('\n', " ");
        assert_eq!(numbers.trim_end(), expected_numbers(name), "{name}");
    }
}

#[test]
fn every_example_disassembles_to_itself() {
    for name in examples_of(&MODEL) {
        let program = example(name);
        let rebuilt = assembled(&program.disassemble());
        assert_eq!(rebuilt.image, program.image, "{name}");
    }
}

#[test]
fn the_fast_path_matches_stepping_on_every_example() {
    for name in examples_of(&MODEL) {
        let program = example(name);
        for seed in 0..5 {
            assert_fast_path_matches_stepping(&program, &Setup::default(), INPUT, 4000, seed);
        }
    }
}

#[test]
fn the_built_examples_are_fresh() {
    for (source, built) in [
        ("mace/gcd.src", "mace/gcd.o"),
        ("mace/average.src", "mace/average.o"),
        ("mace/factorial.asm", "mace/factorial.o"),
    ] {
        assert_eq!(
            example(built).image,
            example(source).image,
            "run `cyclescope build roms/{source}`"
        );
    }
}

#[test]
fn the_spill_example_spills() {
    let assembly = example("mace/spill.src").debug.assembly.unwrap();
    assert!(assembly.text.contains("STORE"));
}

#[test]
fn the_starters_run() {
    let mut outputs = Vec::new();
    for language in MODEL.languages {
        let program = build(&MODEL, language, language.starter);
        outputs.push(run(&program, "").output);
    }
    assert_eq!(outputs, ["42\n", "1\n4\n9\n16\n25\n"]);
}
