//! Errors and warnings.

use crate::machine::testing::errors;
use crate::machines::mace::lang::{LANGUAGE, compile};
use crate::source::Report;

/// The lines of one program, each with some words of the error that it should get.
const MISTAKES: [(&str, &str); 19] = [
    ("int total, list[3], none[0];", "cannot be empty"),
    ("int twice = 1 + 1, fine;", "plain number"),
    ("int total;", "defined twice"),
    ("totl = fine;", "did you mean `total`?"),
    ("total = 1", "expected `;`"),
    ("total[0] = 1;", "is not an array"),
    ("write(list);", "`list[0]`"),
    ("read(list[1]);", "read a plain variable"),
    ("total++;", "`i = i + 1`"),
    (
        "if (total = 1) { total = 2; } else { total = 3; }",
        "write `==`",
    ),
    ("total = total % 2;", "`a - a / b * b`"),
    (
        "for (total = 0; total < 3; total = 1) { write(1); }",
        "only `while` and `do`",
    ),
    ("wirte(1);", "did you mean `write`?"),
    ("int late;", "move it to the top"),
    ("late = 4294967296;", "does not fit 32 bits"),
    ("late = 0x10;", "decimal"),
    ("}", "closes nothing"),
    ("else late = 1;", "has no `if`"),
    ("while (late) { late = 0;", "never closed"),
];

#[test]
fn each_mistake_gets_one_error_with_a_hint() {
    let lines = MISTAKES.map(|(text, _)| text);
    let found = errors(&LANGUAGE, &lines.join("\n"));
    assert_eq!(found.len(), MISTAKES.len(), "{found:#?}");
    for (index, (line, message)) in found.into_iter().enumerate() {
        let (_, expected_words) = MISTAKES[index];
        assert_eq!(line as usize, index + 1, "{message}");
        assert!(message.contains(expected_words), "{line}: {message}");
    }
}

#[test]
fn doubtful_code_gets_a_warning() {
    let cases = [
        ("int a = -1;", "negative initial value"),
        ("if (1) {}", "empty block"),
        ("write(4294967295);", "wraps round to -1"),
        ("write(1 / 0);", "divides by zero"),
        ("int a[2]; a[2] = 1;", "index 2 is outside"),
    ];
    for (text, warning) in cases {
        let mut report = Report::default();
        let built = compile(text, &mut report);
        assert!(built.is_some(), "{text}");
        assert!(report.diagnostics()[0].message.contains(warning), "{text}");
    }
}

fn assert_refused(text: &str, cause: &str) {
    let found = errors(&LANGUAGE, text);
    let start = &text[..24];
    let Some((_, first_message)) = found.first() else {
        panic!("no error for {start}");
    };
    assert!(first_message.contains(cause), "{found:?} for {start}");
}

fn many(piece: &str) -> String {
    piece.repeat(100_000)
}

#[test]
fn programs_that_are_too_large_are_refused() {
    assert_refused("int a[4093]; write(a[0]);", "does not fit");
    assert_refused("int a[4000000000], b[4000000000];", "does not fit");

    let long_sum = format!("int a; a = a{};", many("+a"));
    assert_refused(&long_sum, "does not fit");

    let long_chain = format!("int a; {};", many("if (a) a = 1; else "));
    assert_refused(&long_chain, "does not fit");
}

#[test]
fn programs_that_are_too_deep_are_refused() {
    let loops = format!("int a; {};", many("while (a) "));
    assert_refused(&loops, "nested too deeply");

    let unknown_blocks = format!("int a; {}", many("oops {"));
    assert_refused(&unknown_blocks, "neither a statement");

    let prefixes = format!("write({}1);", many("-!"));
    assert_refused(&prefixes, "nested too deeply");
}
