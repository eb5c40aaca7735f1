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

fn example(name: &str) -> Program {
    let example = Example::at(&format!("nobeard/{name}")).unwrap();
    open_program(Origin::Example(example), None)
        .unwrap()
        .program
}

#[test]
fn every_example_prints_what_it_should() {
    for (name, input, output) in RUNS {
        assert_eq!(output_of(&example(name), input), *output, "{name}");
        assert_fast_path_matches_stepping(&example(name), &Setup::default(), input, 4000, 1);
    }
    for name in Example::ALL
        .iter()
        .filter_map(|example| example.path.strip_prefix("nobeard/"))
    {
        assert!(RUNS.iter().any(|run| run.0 == name), "{name} has no test");
    }
}

#[test]
fn the_cartridges_are_fresh() {
    for stem in ["hello", "sum"] {
        let built = format::write(&example(&format!("{stem}.na")).image);
        assert_eq!(
            built,
            Example::at(&format!("nobeard/{stem}.no")).unwrap().bytes,
            "rebuild {stem}.no"
        );
    }
}

#[test]
fn the_starters_greet() {
    for language in MODEL.languages {
        assert_eq!(
            output_of(&build(&MODEL, language, language.starter), ""),
            "Hello!\n"
        );
    }
}
