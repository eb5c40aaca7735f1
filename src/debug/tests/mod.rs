//! Tests of the debugger. Most drive it by commands, as a user would.

mod analysis;
mod answers;
mod breakpoints;
mod expressions;
mod fast_ways;
mod interfering;
mod lifetimes;
mod motions;
mod oracle;
mod rebuilding;
mod saves;
mod slips;
mod sparse;
pub(super) mod subjects;
mod surveys;
mod walks;

use crate::Debugger;

const FACTORIAL: &str = "\
let calls: int;
fn factorial(n: int) -> int {
    calls += 1;
    if n <= 1 {
        return 1;
    }
    let rest: int = factorial(n - 1);
    return n * rest;
}
fn main() {
    let answer: int = factorial(5);
    puti(answer);
    puti(factorial(factorial(2)));
    putc('!');
}
";

/// MACE: prints the running total of what it reads, until that total is 0.
const ECHO: &str = "\
again: READ R1 0
BEQ done
ADD R2 R2 R1
WRITE R2 0
BT again
done: HALT
";

fn open(name: &str, text: &str) -> Debugger {
    let mut debugger = Debugger::from_bytes(name, text.as_bytes()).unwrap();
    debugger.set_max_steps(20_000_000);
    debugger
}

/// Runs commands that are separated by `;`, and gives the last reply.
#[track_caller]
fn run(debugger: &mut Debugger, commands: &str) -> String {
    let mut reply = String::new();
    for command in commands.split(';') {
        reply = debugger.execute(command).unwrap();
    }
    reply
}

/// The first line of the last reply. After a motion, that is why it paused.
#[track_caller]
fn reason(debugger: &mut Debugger, commands: &str) -> String {
    let reply = run(debugger, commands);
    reply.lines().next().unwrap_or_default().to_owned()
}

/// Why `command` is refused.
#[track_caller]
fn refusal(debugger: &mut Debugger, command: &str) -> String {
    debugger.execute(command).unwrap_err().to_string()
}

/// Checks every row of the last reply.
#[track_caller]
fn assert_rows(debugger: &mut Debugger, commands: &str, expected: &[&str]) {
    let reply = run(debugger, commands);
    assert_eq!(Vec::from_iter(reply.lines()), expected, "{commands}");
}

#[track_caller]
fn value(debugger: &Debugger, expression: &str) -> i64 {
    debugger.evaluate(expression).unwrap()
}

#[track_caller]
fn values<const N: usize>(debugger: &Debugger, expressions: [&str; N]) -> [i64; N] {
    expressions.map(|expression| value(debugger, expression))
}
