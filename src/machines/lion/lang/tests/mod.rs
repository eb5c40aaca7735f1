//! The compiler's tests, and the helpers that they share.

mod code;
mod debug_info;
mod diagnostics;
mod examples;
mod limits;
mod meaning;
mod random;
mod stack_overflow;
mod walk;

use super::LANGUAGE;
use crate::machine::{Program, Stop, testing};
use crate::machines::lion::MODEL;
use crate::source::LineNumber;

fn build(text: &str) -> Program {
    testing::build(&MODEL, &LANGUAGE, text)
}

/// What a program prints. With `track_caller`, a failure here names the line of the test.
#[track_caller]
fn output(text: &str) -> String {
    let outcome = testing::run(&build(text), "");
    assert_eq!(outcome.stop, Stop::Halted, "{text}");
    outcome.output
}

/// What `body` prints as the body of `main`, where `show` prints a number and a space.
#[track_caller]
fn shows(body: &str) -> String {
    let text = format!("fn show(n: int) {{ puti(n); putc(' '); }}\nfn main() {{ {body} }}");
    output(&text).trim_end().to_owned()
}

fn assembly(text: &str) -> String {
    let listing = build(text).debug.assembly;
    listing.expect("a compiled program has its assembly").text
}

/// The line of each error, and its message with its hint.
fn errors(text: &str) -> Vec<(LineNumber, String)> {
    testing::errors(&LANGUAGE, text)
}
