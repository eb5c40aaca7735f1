//! A small class, graded on two cases.

use super::{Desk, report};
use crate::debug::{Pause, Session};
use crate::grade::results::Verdict::{Broken, Fault, OutputLimit, Pass, StepLimit, WrongOutput};
use crate::grade::saves::session_of_failure;
use crate::grade::{Format, Graded, Prompts, printable};
use crate::open::{Origin, open_program};
use std::path::PathBuf;

/// A right program prints its input, and then the square of that. `B` sorts before `a`.
const CASE_FILES: [(&str, &str); 4] = [
    ("cases/a.in", "\u{FEFF}2\r\n"),
    ("cases/a.out", "int value? >2 \r\n4\r\n\r\n"),
    ("cases/B.IN", "3"),
    ("cases/B.OUT", "int value? >3\n9"),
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
    desk: Desk,
    /// In the order of [`SUBMISSIONS`].
    results: Vec<Graded>,
}

impl Class {
    fn graded() -> Self {
        let mut desk = Desk::with(&[&CASE_FILES[..], &SUBMISSIONS].concat());
        let results = desk.grade(&SUBMISSIONS.map(|(name, _)| name));
        Self { desk, results }
    }

    fn report(&self, format: Format) -> String {
        report(&self.results, format)
    }

    /// The session of the submission with this index on the first case.
    fn failure_of(&self, index: usize) -> Session {
        let graded = &self.results[index];
        let path = self.desk.path(&graded.name());
        let program = open_program(Origin::Disk(&path), None).unwrap().program;
        session_of_failure(&program, &self.desk.cases()[0], &graded.attempts[0])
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
fn the_table_gives_each_verdict_with_its_first_cause() {
    let table = Class::graded().report(Format::Table);
    let expected = [
        "submission   verdict         cases  instructions  first difference",
        "right.asm    pass              2/2            10",
        "=wrong&.asm  wrong-output      1/2            10  B: output line 2: \
         expected \"9\", got \"6\"",
        "endless.asm  step-limit        0/2        200000  B: still running after \
         100000 instructions",
        "noisy.asm    output-limit      0/2        200000  B: printed over 1015 bytes; \
         output line 1: expected \"int value? >3\", got \"0\"",
        "faulty.asm   fault             0/2             0  B: division by zero, at address 0",
        "broken.asm   build-error       0/2             0  line 2: there is no register `R99`",
        "1 of 6 submissions pass every case.",
    ];
    assert_eq!(Vec::from_iter(table.lines()), expected);
}

#[test]
fn junit_has_a_failure_in_each_failed_test_and_in_no_other() {
    let junit = Class::graded().report(Format::Junit);
    let second_suite = [
        r#"<testsuite name="=wrong&amp;.asm" tests="2" failures="1">"#,
        r#"<testcase classname="=wrong&amp;.asm" name="B">"#,
        "<failure type=\"wrong-output\" \
         message=\"output line 2: expected &quot;9&quot;, got &quot;6&quot;\"/>",
        "</testcase>",
        r#"<testcase classname="=wrong&amp;.asm" name="a"/>"#,
        "</testsuite>",
    ];
    let rows = Vec::from_iter(junit.lines().map(str::trim));
    assert_eq!(rows[6..12], second_suite);
}

#[test]
fn a_fault_opens_at_the_fault_with_a_note() {
    let session = Class::graded().failure_of(4);
    assert!(matches!(session.pause(), Some(Pause::Fault(_))));
    assert_eq!(session.note(), "Case B: division by zero, at address 0.");
}

#[test]
fn a_name_cannot_give_orders_to_a_terminal() {
    assert_eq!(
        printable("é\u{1B}[2J\u{202E}\u{FFFF}"),
        r"é\u{1b}[2J\u{202e}\u{ffff}"
    );
}

#[test]
fn output_may_be_just_as_long_as_the_limit() {
    // The output ends with a line end, which the expected text lacks.
    let mut desk = Desk::with(&[("cases/a.out", "7"), ("p.src", "write(7);")]);
    for (max_output, verdict) in [(1, Pass), (0, OutputLimit)] {
        desk.rules.max_output = max_output;
        assert_eq!(desk.grade(&["p.src"])[0].verdict(), verdict);
    }
}

#[test]
fn prompts_can_be_left_out_and_the_report_says_when_that_would_help() {
    let mut class = Class::graded();
    class.desk.write("cases/B.OUT", "3\n9");
    let detail = &class.desk.grade(&["right.asm"])[0].attempts[0].detail;
    assert!(detail.ends_with("only the prompts differ, which --ignore-prompts leaves out"));
    let detail = &class.desk.grade(&["=wrong&.asm"])[0].attempts[0].detail;
    assert!(!detail.contains("--ignore-prompts"), "{detail}");

    class.desk.rules.prompts = Prompts::Ignore;
    class.results = class.desk.grade(&["right.asm", "=wrong&.asm"]);
    assert!(class.results[0].passes());
    assert_eq!(class.failure_of(1).scrollback().text, b"int value? >3\n");
}

#[test]
fn the_reports_name_the_save_of_a_failure() {
    let mut class = Class::graded();
    class.results[1].attempts[0].save = Some(PathBuf::from("w.cyclescope"));
    let json: serde_json::Value = serde_json::from_str(&class.report(Format::Json)).unwrap();
    let cases = &json["submissions"][1]["cases"];
    assert_eq!(cases[0]["save"], "w.cyclescope");
    assert!(cases[1]["save"].is_null());
}
