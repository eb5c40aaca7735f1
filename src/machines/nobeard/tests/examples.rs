//! The programs that come with the app.

use super::output_of;
use crate::machine::testing::{assert_fast_path_matches_stepping, build};
use crate::machine::{Program, Setup};
use crate::machines::Example;
use crate::machines::nobeard::{MODEL, format};
use crate::open::{Origin, open_program};

/// Each example's file, input and output.
const RUNS: &[(&str, &str, &str)] = &[
    ("hello.na", "", "Hello, stack machine!\n"),
    ("hello.no", "", "Hello, stack machine!\n"),
    ("arithmetic.na", "", "42\n"),
    ("sum.na", "many", "n? that is no number\n"),
    ("sum.no", "100", "n? sum: 5050\n"),
    ("reverse.na", "", "desserts\n"),
    (
        "primes.na",
        "",
        "  2  3  5  7 11 13 17 19 23 29 31 37 41 43 47\n",
    ),
    ("receipt.nb", "", "Pretzels    3\nTotal       7.47\n"),
    ("triangle.nb", "5 8 5", "three sides? isosceles\n"),
    ("triangle.nb", "1 2 3", "three sides? no triangle\n"),
    ("weekday.nb", "2000 2 29", "year month day? Tue\n"),
];

fn file(name: &str) -> &'static Example {
    Example::at(&format!("nobeard/{name}")).unwrap()
}

fn example(name: &str) -> Program {
    let file = file(name);
    let loaded = open_program(Origin::Example(file), None).unwrap();
    loaded.program
}

#[test]
fn every_example_prints_what_it_should() {
    for &(name, input, output) in RUNS {
        let program = example(name);
        assert_eq!(output_of(&program, input), output, "{name}");
        assert_fast_path_matches_stepping(&program, &Setup::default(), input, 4000, 1);
    }
}

#[test]
fn every_example_is_tested() {
    let tested: Vec<&str> = RUNS.iter().map(|&(name, _, _)| name).collect();
    for example in Example::ALL {
        if let Some(name) = example.path.strip_prefix("nobeard/") {
            assert!(tested.contains(&name), "{name} has no test");
        }
    }
}

#[test]
fn the_cartridges_are_fresh() {
    for (source, cartridge) in [("hello.na", "hello.no"), ("sum.na", "sum.no")] {
        let built = format::write(&example(source).image);
        assert_eq!(built, file(cartridge).bytes, "rebuild {cartridge}");
    }
}

#[test]
fn the_starters_greet() {
    for language in MODEL.languages {
        let program = build(&MODEL, language, language.starter);
        assert_eq!(output_of(&program, ""), "Hello!\n");
    }
}
