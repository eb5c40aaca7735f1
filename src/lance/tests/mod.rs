//! Worked examples of each pass, on a toy target. A real target also tests the whole compiler.

mod allocation;
mod analysis;
mod marks;
mod toy;

use super::capacity::Capacity;
use super::edition::Edition;
use super::ir::{Code, Names, TargetInstruction};
use super::listing::with_label;
use super::lower::lower;
use super::parse::parse;
use crate::source::Report;
use toy::Toy;

/// Needs exactly the toy's three registers.
const COUNTDOWN: &str = "\
int n, total;
read(n);
while (n) {
    total = total - n;
    n = n - 1;
}
write(total);
";

fn lowered(source: &str) -> Code<Toy> {
    let capacity = Capacity::Shared { words: 100 };
    let mut report = Report::default();
    let tree = parse(source, Edition::Acse1, capacity, &mut report);
    lower(tree, capacity, &mut report).unwrap()
}

/// The text of each step, with its label if it has one.
fn rows(code: &Code<Toy>, names: &dyn Names) -> Vec<String> {
    let mut rows = Vec::new();
    for step in &code.steps {
        let row = with_label(code, step, &step.instruction.text(names));
        let words: Vec<_> = row.split_whitespace().collect();
        rows.push(words.join(" "));
    }
    rows
}
