mod analysis;
mod commands;
mod saves;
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

const ECHO: &str = "again: READ R1 0\nBEQ done\nADD R2 R2 R1\nWRITE R2 0\nBT again\ndone: HALT\n";

fn open(name: &str, text: &str) -> Debugger {
    let mut debugger = Debugger::from_bytes(name, text.as_bytes()).unwrap();
    debugger.set_max_steps(20_000_000);
    debugger
}

/// Runs commands that are separated by `;`, and gives the last reply.
#[track_caller]
fn run(debugger: &mut Debugger, commands: &str) -> String {
    let replies: Vec<_> = commands
        .split(';')
        .map(|command| debugger.execute(command))
        .collect();
    replies
        .into_iter()
        .collect::<Result<Vec<_>, _>>()
        .unwrap()
        .pop()
        .unwrap()
}

#[track_caller]
fn values<const N: usize>(debugger: &Debugger, expressions: [&str; N]) -> [i64; N] {
    expressions
        .map(|expression| debugger.evaluate(expression))
        .map(Result::unwrap)
}
