//! Programs for tests: the examples, and what ACSE would make of a source.

use super::Example;
use super::mace::acse;
use crate::machine::{Model, Program};
use crate::open::{Origin, open_program};

/// The path of each, such as `mace/gcd.src`.
pub fn examples_of(model: &Model) -> Vec<&'static str> {
    let folder = format!("{}/", model.id);
    let paths = Example::ALL.iter().map(|example| example.path);
    paths.filter(|path| path.starts_with(&folder)).collect()
}

/// Loads an example, which must give no warning.
pub fn example(path: &str) -> Program {
    let example = Example::at(path).unwrap();
    let opened = open_program(Origin::Example(example), None).unwrap();
    if let Some(source) = &opened.source {
        assert_eq!(source.report.diagnostics(), [], "{path}");
    }
    opened.program
}

/// The assembly that our model of ACSE 1.2.3 makes, with its marks. The source must not spill.
pub fn assembly_of_acse(source: &str) -> String {
    acse::assembly(source, acse::Registers::PerVariable).unwrap()
}
