//! The compiler's tests, and the helpers that they share.

mod debug_info;
mod diagnostics;
mod meaning;
mod random;
mod stages;

use super::LANGUAGE;
use crate::machine::testing::{build, run};
use crate::machine::{Program, Stop};
use crate::machines::nobeard::MODEL;

/// A unit with `body` from line 2.
fn unit(body: &str) -> String {
    format!("unit T; do\n{body}\ndone T;")
}

fn compiled(body: &str) -> Program {
    build(&MODEL, &LANGUAGE, &unit(body))
}

/// What a unit with `body` prints before it halts.
#[track_caller]
fn printed(body: &str, input: &str) -> String {
    let outcome = run(&compiled(body), input);
    assert_eq!(outcome.stop, Stop::Halted, "{body}");
    outcome.output
}
