//! A small class, graded on two cases.

use super::results::Verdict::{Broken, Fault, OutputLimit, Pass, StepLimit, WrongOutput};
use super::{Case, Format, Graded, Rules, grade, read_cases, session_of_failure};
use crate::debug::Session;
use crate::open::{Origin, open_program};
use std::fs;
use std::path::PathBuf;
use tempfile::TempDir;

const RULES: Rules = Rules {
    machine: None,
    max_steps: 100_000,
    max_output: 1000,
};

/// A right program prints its input, and then the square of that. `B` sorts before `a`.
const CASE_FILES: [(&str, &str); 4] = [
    ("a.in", "\u{FEFF}2\r\n"),
    ("a.out", "int value? >2 \r\n4\r\n\r\n"),
    ("B.IN", "3"),
    ("B.OUT", "int value? >3\n9"),
];

const SUBMISSIONS: [(&str, &str); 6] = [
    (
        "right.asm",
        "READ R1 0\nWRITE R1 0\nMUL R1 R1 R1\nWRITE R1 0\nHALT",
    ),
    (
        "=wrong&.asm",
        "READ R1 0\nWRITE R1 0\nADD R1 R1 R1\nWRITE R1 0\nHALT",
    ),
    ("endless.asm", "BT 0"),
    ("noisy.asm", "WRITE R1 0\nBT -1"),
    ("faulty.asm", "DIV R1 R1 R1"),
    ("broken.asm", "NOP\nADD R99"),
];

struct Class {
    folder: TempDir,
    cases: Vec<Case>,
    /// In the order of [`SUBMISSIONS`].
    results: Vec<Graded>,
}

impl Class {
    fn graded() -> Self {
        let folder = tempfile::tempdir().unwrap();
        for (name, text) in CASE_FILES {
            fs::write(folder.path().join(name), text).unwrap();
        }
        let cases = read_cases(folder.path()).unwrap();
        let mut results = Vec::new();
        for (name, text) in SUBMISSIONS {
            let path = folder.path().join(name);
            fs::write(&path, text).unwrap();
            let mut graded = grade(&path, &cases, RULES);
            // The temporary folder has another name each time.
            graded.submission = PathBuf::from(name);
            results.push(graded);
        }
        Self {
            folder,
            cases,
            results,
        }
    }

    fn report(&self, format: Format) -> String {
        String::from_utf8(format.render(&self.results)).unwrap()
    }

    /// The session of the submission with this index on the first case.
    fn failure_of(&self, index: usize) -> Session {
        let graded = &self.results[index];
        let path = self.folder.path().join(&graded.submission);
        let program = open_program(Origin::Disk(&path), None).unwrap().program;
        session_of_failure(program, &self.cases[0], &graded.attempts[0])
    }
}

#[test]
fn each_bad_submission_costs_only_its_own_row() {
    let class = Class::graded();
    let mut outcomes = Vec::new();
    for graded in &class.results {
        outcomes.push((graded.attempts[0].verdict, graded.cases_passed()));
    }
    let expected = [
        (Pass, 2),
        (WrongOutput, 1),
        (StepLimit, 0),
        (OutputLimit, 0),
        (Fault, 0),
        (Broken, 0),
    ];
    assert_eq!(outcomes, expected);
    assert_eq!(
        class.results[1].attempts[0].detail,
        r#"output line 2: expected "9", got "6""#
    );
}

#[test]
fn names_stay_text_in_every_report() {
    let class = Class::graded();
    let table = class.report(Format::Table);
    assert!(table.ends_with("1 of 6 submissions pass every case.\n"));
    let csv = class.report(Format::Csv);
    assert!(csv.contains("\n'=wrong&.asm,B,wrong-output,5,"));
    let junit = class.report(Format::Junit);
    assert!(junit.contains(r#"<testsuite name="=wrong&amp;.asm" tests="2" failures="1">"#));
    let json: serde_json::Value = serde_json::from_str(&class.report(Format::Json)).unwrap();
    assert_eq!(json["submissions"][2]["cases"][1]["instructions"], 100_000);
}

#[test]
fn a_failure_opens_where_the_output_first_went_wrong() {
    let session = Class::graded().failure_of(1);
    assert_eq!(session.number("$line"), Ok(4));
    assert_eq!(session.scrollback().text, b"int value? >3\n");
}

#[test]
fn a_case_without_its_output_is_an_error() {
    let folder = tempfile::tempdir().unwrap();
    let message = read_cases(folder.path()).unwrap_err().to_string();
    assert!(message.contains("has no cases"), "{message}");

    fs::write(folder.path().join("a.in"), "1").unwrap();
    let message = read_cases(folder.path()).unwrap_err().to_string();
    assert!(message.contains("a.in has no .out file"), "{message}");
}
