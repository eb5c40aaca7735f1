mod code;
mod debug_info;
mod diagnostics;
mod examples;
mod limits;
mod meaning;
mod random;

use super::LANGUAGE;
use crate::machine::{Program, Stop, testing};
use crate::machines::lion::MODEL;

fn build(text: &str) -> Program {
    testing::build(&MODEL, &LANGUAGE, text)
}

#[track_caller]
fn output(text: &str) -> String {
    let outcome = testing::run(&build(text), "");
    assert_eq!(outcome.stop, Stop::Halted, "{text}");
    outcome.output
}

/// What `body` prints as the body of `main`, where `show` prints a number and a space.
#[track_caller]
fn shows(body: &str) -> String {
    output(&format!(
        "fn show(n: int) {{ puti(n); putc(' '); }}\nfn main() {{ {body} }}"
    ))
    .trim_end()
    .to_owned()
}

fn assembly(text: &str) -> String {
    build(text)
        .debug
        .assembly
        .expect("a compiled program has its assembly")
        .text
}

fn errors(text: &str) -> Vec<(u32, String)> {
    testing::errors(&LANGUAGE, text)
}
