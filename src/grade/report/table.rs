//! The results for a person: a row for each submission.

use crate::grade::results::{Graded, Verdict, printable};
use std::io::{self, Write};

/// One very long name must not push every other row off the screen.
const WIDEST_NAME_COLUMN: usize = 100;

#[derive(Default)]
pub struct Table {
    rows: Vec<Row>,
    passing: usize,
}

struct Row {
    name: String,
    /// The other columns, already lined up.
    rest: String,
}

impl Row {
    fn new(name: &str, [verdict, cases, instructions, detail]: [&str; 4]) -> Self {
        let rest = format!("{verdict:<12}  {cases:>7}  {instructions:>12}  {detail}");
        Self {
            name: printable(name),
            rest: printable(rest.trim_end()),
        }
    }
}

impl Table {
    pub fn add(&mut self, graded: &Graded) {
        let cases = format!("{}/{}", graded.cases_passed(), graded.attempts.len());
        let instructions = graded.instructions().to_string();
        let cells = [
            graded.verdict().name(),
            &cases,
            &instructions,
            &first_detail(graded),
        ];
        self.rows.push(Row::new(&graded.name(), cells));
        if graded.passes() {
            self.passing += 1;
        }
    }

    pub fn write(&self, out: &mut impl Write) -> io::Result<()> {
        let titles = ["verdict", "cases", "instructions", "first difference"];
        let heading = Row::new("submission", titles);
        let mut width = heading.name.len();
        for row in &self.rows {
            width = width.max(row.name.chars().count().min(WIDEST_NAME_COLUMN));
        }
        for row in [&heading].into_iter().chain(&self.rows) {
            writeln!(out, "{:<width$}  {}", row.name, row.rest)?;
        }
        writeln!(
            out,
            "{} of {} submissions pass every case.",
            self.passing,
            self.rows.len()
        )
    }
}

fn first_detail(graded: &Graded) -> String {
    match graded.first_failure() {
        None => String::new(),
        // That it does not build has nothing to do with the case.
        Some(failure) if failure.verdict == Verdict::Broken => failure.detail.clone(),
        Some(failure) => format!("{}: {}", failure.case, failure.detail),
    }
}
