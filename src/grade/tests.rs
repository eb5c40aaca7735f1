use super::*;
use std::fs;

const RULES: Rules = Rules {
    machine: None,
    max_steps: 100_000,
    max_output: 1000,
};

fn class(folder: &Path) -> Vec<Graded> {
    for (name, text) in [
        ("a.in", "\u{FEFF}2\r\n"),
        ("a.out", "int value? >2 \r\n4\r\n\r\n"),
        ("B.IN", "3"),
        ("B.OUT", "int value? >3\n9"),
    ] {
        fs::write(folder.join(name), text).unwrap();
    }
    let cases = read_cases(folder).unwrap();
    let submissions = [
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
    let grade_one = |(name, text)| {
        fs::write(folder.join(name), text).unwrap();
        Graded {
            submission: PathBuf::from(name),
            ..grade(&folder.join(name), &cases, RULES)
        }
    };
    submissions.into_iter().map(grade_one).collect()
}

#[test]
fn each_bad_submission_costs_only_its_own_row() {
    let folder = tempfile::tempdir().unwrap();
    let results = class(folder.path());
    let verdicts: Vec<_> = results
        .iter()
        .map(|graded| (graded.attempts[0].verdict, graded.passed()))
        .collect();
    use Verdict::*;
    assert_eq!(
        verdicts,
        [
            (Pass, 2),
            (WrongOutput, 1),
            (StepLimit, 0),
            (OutputLimit, 0),
            (Fault, 0),
            (Broken, 0)
        ]
    );
    assert_eq!(
        results[1].attempts[0].detail,
        r#"output line 2: expected "9", got "6""#
    );

    let render = |format: Format| String::from_utf8(format.render(&results)).unwrap();
    assert!(render(Format::Table).ends_with("1 of 6 submissions pass every case.\n"));
    assert!(render(Format::Csv).contains("\n'=wrong&.asm,B,wrong-output,5,"));
    assert!(
        render(Format::Junit)
            .contains(r#"<testsuite name="=wrong&amp;.asm" tests="2" failures="1">"#)
    );
    let json: serde_json::Value = serde_json::from_str(&render(Format::Json)).unwrap();
    assert_eq!(json["submissions"][2]["cases"][1]["instructions"], 100_000);
}

#[test]
fn a_failure_opens_where_the_output_first_went_wrong() {
    let folder = tempfile::tempdir().unwrap();
    let (results, cases) = (class(folder.path()), read_cases(folder.path()).unwrap());
    let program = machines::open(&folder.path().join(&results[1].submission), None)
        .unwrap()
        .program;
    let session = session_of_failure(program, &cases[0], &results[1].attempts[0]);
    assert_eq!(
        (session.number("$line"), session.scrollback().text),
        (Ok(4), &b"int value? >3\n"[..])
    );
}

#[test]
fn a_case_without_its_output_is_an_error() {
    let folder = tempfile::tempdir().unwrap();
    assert!(
        read_cases(folder.path())
            .err()
            .unwrap()
            .to_string()
            .contains("has no cases")
    );
    fs::write(folder.path().join("a.in"), "1").unwrap();
    assert!(
        read_cases(folder.path())
            .err()
            .unwrap()
            .to_string()
            .contains("a.in has no .out file")
    );
}
