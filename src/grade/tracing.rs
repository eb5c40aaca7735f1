//! For `--paired`: names the line that a student's compiler got wrong.

use super::cases::Case;
use crate::compare::{Outcome, Terms, compare, headline, right_build};
use crate::machine::Program;
use std::sync::atomic::AtomicBool;

/// `None` unless the program's source was handed in too, and our own compiler can build that.
pub fn first_wrong_line(program: &Program, case: &Case, max_steps: u64) -> Option<String> {
    program.debug.source.as_ref()?;
    let reference = right_build(program, None, None, &[]).ok()?;
    let terms = Terms {
        input: &case.input,
        max_steps,
        is_cancelled: &AtomicBool::new(false),
    };
    let outcome = compare(program, &reference, terms);
    matches!(outcome, Outcome::Differ(_)).then(|| headline(&outcome, program))
}
