//! The results as JSON. The outer object is written by hand, so that its list can grow bit by bit.

use crate::grade::results::{Attempt, Graded};
use serde_json::{Value, json};
use std::io::{self, Write};

const VERSION: u32 = 1;

pub fn write_start(out: &mut impl Write) -> io::Result<()> {
    write!(out, "{{\n  \"submissions\": [")
}

pub fn write_submission(out: &mut impl Write, graded: &Graded) -> io::Result<()> {
    let text = format!("{:#}", submission_as_json(graded));
    // JSON escapes a line end within a string, so this only indents.
    for line in text.lines() {
        write!(out, "\n    {line}")?;
    }
    Ok(())
}

pub fn write_end(out: &mut impl Write) -> io::Result<()> {
    write!(out, "\n  ],\n  \"version\": {VERSION}\n}}\n")
}

fn submission_as_json(graded: &Graded) -> Value {
    let cases: Vec<Value> = graded.attempts.iter().map(attempt_as_json).collect();
    json!({
        "submission": graded.name(),
        "verdict": graded.verdict().name(),
        "passed": graded.cases_passed(),
        "instructions": graded.instructions(),
        "cases": cases,
    })
}

fn attempt_as_json(attempt: &Attempt) -> Value {
    json!({
        "case": attempt.case,
        "verdict": attempt.verdict.name(),
        "instructions": attempt.instructions,
        "detail": attempt.detail,
        "save": attempt.save_name(),
    })
}
