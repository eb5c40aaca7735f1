//! The tests of the CSC488 machine, and the helpers that they share.

mod assembly;
mod calls;
mod disassembly;
mod dumps;
mod examples;
mod explanations;
mod fast_path;
mod instructions;

use super::{MODEL, asm};
use crate::machine::testing::build;
use crate::machine::{Console, Limit, Machine, Program, Setup, Stop};
use crate::machines::Example;

fn built(text: &str) -> Program {
    build(&MODEL, &asm::LANGUAGE, text)
}

/// Builds lines that are separated by `|`, in the section `.code`.
fn assembled(lines: &str) -> Program {
    built(&format!("SECTION .code\n{}", lines.replace('|', "\n")))
}

fn example(name: &str) -> Program {
    let example = Example::at(&format!("csc488/{name}")).unwrap();
    built(str::from_utf8(example.bytes).unwrap())
}

/// A machine that has run the first `steps` instructions of `program`.
fn after(program: &Program, steps: u64) -> Box<dyn Machine> {
    let mut machine = program.boot(&Setup::default());
    let stop = machine.run(Limit::steps(steps), &mut Console::default());
    assert_eq!(stop, Stop::Limit);
    machine
}
