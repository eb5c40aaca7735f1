//! The programs that come with the app.

use super::{built, example};
use crate::machine::testing::{assert_fast_path_matches_stepping, run};
use crate::machine::{Setup, Stop};
use crate::machines::Example;
use crate::machines::csc488::asm::LANGUAGE;

/// Each example's file, input and output.
const RUNS: [(&str, &str, &str); 5] = [
    ("arithmetic.ir", "", "42\n"),
    ("factorial.ir", "", "5040\n"),
    ("gcd.ir", "1071 462", "? 21\n"),
    ("hello.ir", "", "Hello, display!\n"),
    ("nested.ir", "", "42\n"),
];

#[test]
fn every_example_prints_what_it_should() {
    for (name, input, output) in RUNS {
        let program = example(name);
        let outcome = run(&program, input);
        assert_eq!(outcome.stop, Stop::Halted, "{name}");
        assert_eq!(outcome.output, output, "{name}");
        assert_fast_path_matches_stepping(&program, &Setup::default(), input, 300, 1);
    }
}

#[test]
fn every_example_is_tested() {
    let paths = Example::ALL.iter().map(|example| example.path);
    let names: Vec<&str> = paths
        .filter_map(|path| path.strip_prefix("csc488/"))
        .collect();
    assert_eq!(names, RUNS.map(|(name, _, _)| name));
}

#[test]
fn the_starter_multiplies() {
    assert_eq!(run(&built(LANGUAGE.starter), "").output, "42\n");
}
