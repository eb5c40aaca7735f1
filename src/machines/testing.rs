//! Loads the examples for each machine's tests.

use super::Example;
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
