//! The results, for people and for other tools. Names and output stay text in each format.

use super::junit;
use super::results::{Attempt, Graded, Verdict, printable};
use crate::media::csv_text;
use serde_json::{Value, json};

const JSON_VERSION: u32 = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Table,
    Csv,
    Json,
    Junit,
}

impl Format {
    pub fn render(self, results: &[Graded]) -> Vec<u8> {
        match self {
            Self::Table => table(results).into_bytes(),
            Self::Csv => csv(results),
            Self::Json => json(results).into_bytes(),
            Self::Junit => junit::render(results).expect("a Vec takes every write"),
        }
    }
}

/// A row for each submission.
fn table(results: &[Graded]) -> String {
    let heading = [
        "submission",
        "verdict",
        "cases",
        "instructions",
        "first difference",
    ];
    let mut rows = vec![heading.map(str::to_owned)];
    for graded in results {
        rows.push([
            printable(&graded.name()),
            graded.verdict().name().to_owned(),
            format!("{}/{}", graded.cases_passed(), graded.attempts.len()),
            graded.instructions().to_string(),
            printable(&first_detail(graded)),
        ]);
    }
    let name_lengths = rows.iter().map(|[name, ..]| name.chars().count());
    let width = name_lengths.max().unwrap_or(0);

    let mut table = String::new();
    for [name, verdict, cases, instructions, detail] in rows {
        let row =
            format!("{name:<width$}  {verdict:<12}  {cases:>7}  {instructions:>12}  {detail}");
        table += row.trim_end();
        table += "\n";
    }
    let passing = results.iter().filter(|graded| graded.passes()).count();
    table += &format!(
        "{passing} of {} submissions pass every case.\n",
        results.len()
    );
    table
}

fn first_detail(graded: &Graded) -> String {
    match graded.first_failure() {
        None => String::new(),
        // That it does not build has nothing to do with the case.
        Some(failure) if failure.verdict == Verdict::Broken => failure.detail.clone(),
        Some(failure) => format!("{}: {}", failure.case, failure.detail),
    }
}

/// A row for each attempt.
fn csv(results: &[Graded]) -> Vec<u8> {
    let heading = [
        "submission",
        "case",
        "verdict",
        "instructions",
        "detail",
        "save",
    ];
    let mut rows = Vec::new();
    for graded in results {
        for attempt in &graded.attempts {
            rows.push(vec![
                graded.name(),
                attempt.case.clone(),
                attempt.verdict.name().to_owned(),
                attempt.instructions.to_string(),
                attempt.detail.clone(),
                save_name(attempt).unwrap_or_default(),
            ]);
        }
    }
    csv_text(&heading, rows.into_iter())
}

fn json(results: &[Graded]) -> String {
    let submissions: Vec<Value> = results.iter().map(submission_as_json).collect();
    let report = json!({"version": JSON_VERSION, "submissions": submissions});
    format!("{report:#}\n")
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
        "save": save_name(attempt),
    })
}

fn save_name(attempt: &Attempt) -> Option<String> {
    let path = attempt.save.as_ref()?;
    Some(path.display().to_string())
}
