//! Each mistake gets one message, in the right place, that says what to do.

use super::{LANGUAGE, errors};
use crate::source::{LineNumber, Report, Severity};

/// `expected` has the line of each error, and a part of its message or hint.
#[track_caller]
fn assert_errors(text: &str, expected: &[(LineNumber, &str)]) {
    let found = errors(text);
    let context = format!("{text}\n{found:#?}");
    assert_eq!(found.len(), expected.len(), "{context}");
    for (index, &(expected_line, part)) in expected.iter().enumerate() {
        let (line, message) = &found[index];
        assert_eq!(*line, expected_line, "{context}");
        assert!(message.contains(part), "{context}");
    }
}

/// The start of a program, up to the middle of `main`. A `\` joins the lines, so it is all line 1.
const SETTING: &str = "\
    struct Ball { x: int, y: int } \
    const MAX: int = 3; const TABLE: int[2] = [1, 2]; \
    fn nothing() {} \
    fn main() { \
        let n: int; let u: uint; let c: char; let b: bool; \
        let p: int*; let a: int[3]; let ball: Ball;";

/// Each case is a wrong statement, and a part of the one error that it gets in [`SETTING`].
#[track_caller]
fn assert_statements(cases: &[(&str, &str)]) {
    for (statement, part) in cases {
        let text = format!("{SETTING}\n{statement}\nputi(n);\n}}");
        assert_errors(&text, &[(2, part)]);
    }
}

/// Each case is a wrong item, and a part of the one error that it gets.
#[track_caller]
fn assert_items(cases: &[(&str, &str)]) {
    for (item, part) in cases {
        assert_errors(&format!("fn main() {{}}\n{item}"), &[(2, part)]);
    }
}

#[test]
fn types_must_agree() {
    assert_statements(&[
        ("10 * 'a';", "`*` cannot combine `int` and `char`"),
        ("n = n + u;", "`+` cannot combine `int` and `uint`"),
        ("p = p + u;", "`+` cannot combine `int*` and `uint`"),
        ("p = p + p;", "`+` does not work on `int*`"),
        ("p = p * 2;", "`*` cannot combine `int*` and `int`"),
        ("n += c;", "`+` cannot combine `int` and `char`"),
        ("b++;", "`+` cannot combine `bool` and `int`"),
        ("b = 1 < n < 3;", "join two comparisons with `&&`"),
        ("b = 1;", "expected `bool`, found `int`"),
        ("c = 65;", "write `(…) as char`"),
        ("u = MAX;", "expected `uint`, found `int`"),
        ("p = n;", "take its address with `&`"),
        ("p = &a;", "leave out the `&`"),
        ("p = &c;", "expected `int*`, found `char*`"),
        ("n = -b;", "`!` gives the opposite"),
        (
            "if (n / 2) {}",
            "a condition must be `bool`, but this is `int`",
        ),
        ("while 1 {}", "a condition must be `bool`"),
        ("b = !n;", "a condition must be `bool`"),
        ("b = b && p;", "a condition must be `bool`"),
        ("n = a[c];", "expected `int`, found `char`"),
        ("n = ball;", "expected `int`, found `Ball`"),
        ("n = ball as int;", "a whole `Ball` cannot be used here"),
        ("ball = n as Ball;", "nothing converts to `Ball`"),
        ("putc(\"a\");", "one character takes single quotes"),
        ("puts(n);", "`puti` prints a number"),
    ]);
}

#[test]
fn places_names_and_calls_are_checked() {
    assert_statements(&[
        ("*n = 1;", "`*` needs a pointer"),
        ("n[0] = 1;", "needs an array or a pointer"),
        ("n.x = 1;", "`.` needs a struct"),
        ("ball.z = 1;", "its fields include `x`, `y`"),
        ("p = &3;", "this value has no address"),
        ("p = &(n + 1);", "this value has no address"),
        ("MAX = 1;", "a constant cannot be assigned to"),
        ("TABLE[0]++;", "a constant cannot be assigned to"),
        ("SOUND = 1;", "put `*` before it"),
        ("n + 1 = 2;", "this cannot be assigned to"),
        ("a = [1, 2, 3];", "a whole array cannot be assigned"),
        ("n == 1;", "to assign, write `=`"),
        ("bal.x = 1; bal.y = 2;", "did you mean `ball`?"),
        ("{ let inner: int; } inner = 1;", "`inner` is not declared"),
        (
            "for (let i: int; i < 1; i++) {} puti(i);",
            "`i` is not declared",
        ),
        ("let n: int;", "defined twice"),
        ("let x: Bal; x.y = 1;", "did you mean `Ball`?"),
        ("let x = \"hi\"; puts(x);", "write `x: char*`"),
        ("let x: int[n];", "must be a constant"),
        ("let x: int[0];", "from 1 to 32768"),
        (
            "let x: int[2] = [1, 2, 3];",
            "this list has 3 values, but the array holds 2",
        ),
        ("let x: char[2] = \"ab\";", "ends with a zero"),
        (
            "let x: int = [1];",
            "a list can only be the first value of an array",
        ),
        ("print(n);", "print with `puts"),
        ("puti(1, 2);", "`puti` takes 1 argument, but is given 2"),
        ("n = nothing();", "`nothing` returns no value"),
        ("n = nothing;", "call it with brackets"),
        ("n();", "`n` is not a function"),
        ("return 1;", "write `-> int` after its parameters"),
        ("continue;", "not inside a loop"),
    ]);
}

#[test]
fn a_slip_of_syntax_is_one_error() {
    assert_statements(&[
        ("n = 1", "expected `;` after `1`"),
        ("puti(n;", "expected `,` or `)` after `n`"),
        ("n = (1 + ;", "expected a value"),
        ("if n = 1 { n++; }", "to compare, write `==`"),
        ("if b and b {}", "write `&&`"),
        ("if (b) n = 1;", "braces are needed"),
        ("while (b); { n++; }", "remove this `;`"),
        ("if b {} elif b {} else {}", "write `else if`"),
        ("wihle (b) { n++; }", "did you mean `while`?"),
        ("retrun;", "did you mean `return`?"),
        ("int x = 1; x++;", "write `let x: int`"),
        ("Ball* q = &ball; q.x++;", "write `let q: Ball*`"),
        ("let int x = 1; x++;", "write `x: int`"),
        ("let mut x: int; x++;", "there is no `mut`"),
        (
            "let x: int[2] = {1, 2}; x[0]++;",
            "an array takes `[a, b, c]`",
        ),
        ("let x: int = b ? 1 : 2;", "`?` has no meaning"),
        ("let if: int;", "`if` is a keyword"),
        ("for i in 0..3 { puti(i); }", "a loop is written as in"),
        (
            "for (int i = 0; i < 3; i++) { puti(i); }",
            "write `let i: int`",
        ),
        ("p->x = 1;", "`.` reaches a field through a pointer"),
        ("n = 70000;", "does not fit in 16 bits"),
        ("n = 1.5;", "there are no fractions"),
        ("puts('hello');", "a string takes double quotes"),
        ("puts(\"\\q\");", "is not an escape"),
        ("puts(\"hello);", "no closing quote"),
        ("puts(“hello”);", "curly quotation mark"),
        ("/* unclosed", "never closed"),
    ]);
}

#[test]
fn functions_are_checked_even_if_unused() {
    assert_items(&[
        (
            "fn f() -> int { if true == false { return 1; } }",
            "can reach its end",
        ),
        (
            "fn f(b: bool) -> int { while true { if b { break; } } }",
            "can reach its end",
        ),
        (
            "fn f() -> int { return; }",
            "must return a value of type `int`",
        ),
        (
            "fn f() -> int { return true; }",
            "expected `int`, found `bool`",
        ),
        ("fn f() -> int { retrun 1; }", "did you mean `return`?"),
        ("fn f(): int { return 1; }", "follows `->`"),
        ("fn f(int a) { puti(a); }", "write `a: int`"),
        ("fn f(a: int, a: int) {}", "defined twice"),
        ("fn f(a: int[3]) {}", "use a pointer: `int*`"),
        (
            "struct S { x: int } fn f() -> S {}",
            "a function cannot return a struct",
        ),
        (
            "int f() { return 1; } fn g() { puti(f()); }",
            "`fn f(…) -> int`",
        ),
    ]);
}

#[test]
fn other_items_are_checked_even_if_unused() {
    assert_items(&[
        (
            "struct S { x: int; y: int; } fn f(s: S*) { s.y++; }",
            "commas separate the fields",
        ),
        ("struct S { inner: S[2] }", "contains itself"),
        (
            "struct S { x: int, x: int }",
            "the field `x` is defined twice",
        ),
        ("struct S {}", "at least one field"),
        ("struct int { x: int }", "a built-in type"),
        ("const A: int = B; const B: int = A;", "in terms of itself"),
        ("const A: int = 1 / 0;", "divides by zero"),
        ("const A: int;", "has no value"),
        (
            "const A: int = f(); fn f() -> int { return 1; }",
            "must be a constant",
        ),
        (
            "let a: int; let b: int = a;",
            "assign it at the start of `main`",
        ),
        ("let f: int; fn f() {}", "defined twice"),
        ("puti(1);", "statements belong inside a function"),
    ]);
}

#[test]
fn main_is_required() {
    assert_errors("fn start() {}", &[(1, "no `main` function")]);
    assert_errors("\nfn Main() {}", &[(2, "call this one `main`")]);
    assert_errors("fn main(n: int) {}", &[(1, "cannot take parameters")]);
    assert_errors("let main: int;", &[(1, "must be a function")]);
}

#[test]
fn indentation_shows_which_brace_is_missing() {
    let lacks_a_closing_brace = "\
fn main() {
  while true {
    if true {
      puti(1);
      puti(2);
  }
}
fn other() {}";
    assert_errors(lacks_a_closing_brace, &[(5, "a `}` is missing")]);

    let lacks_an_opening_brace = "\
fn main() {
  while true {
    if true
      puti(1);
      puti(2);
    }
  }
}
fn other() {}";
    assert_errors(lacks_an_opening_brace, &[(3, "a `{` is missing")]);

    let lacks_both = "\
fn main() {
  if (true)
    puti(1);
  else
    puti(2);
}";
    assert_errors(lacks_both, &[(2, "braces"), (4, "braces")]);
}

#[test]
fn mistakes_of_every_kind_are_reported_together() {
    let text = "\
fn twice(n: int) -> int {
  n *= 2
}
fn main() {
  let speed: int = 1;
  puti(twice(sped));
  if speed {}
}";
    let expected = [
        (1, "can reach its end"),
        (2, "expected `;`"),
        (6, "`speed`"),
        (7, "`bool`"),
    ];
    assert_errors(text, &expected);
}

/// The warnings that `statements` get in [`SETTING`], where they must build.
#[track_caller]
fn warnings(statements: &str) -> Vec<String> {
    let mut report = Report::default();
    let built = (LANGUAGE.build)(&format!("{SETTING} {statements} }}"), &mut report);
    assert!(built.is_some(), "{report:?}");
    let mut messages = Vec::new();
    for diagnostic in report.diagnostics() {
        assert_eq!(diagnostic.severity, Severity::Warning);
        messages.push(diagnostic.message.clone());
    }
    messages
}

#[test]
fn likely_bugs_get_a_warning_and_still_build() {
    assert_eq!(
        warnings("n = 40000;"),
        ["40000 is too large for an `int`, and wraps to -25536"]
    );
    assert_eq!(warnings("a[3] = 1;"), ["the index 3 is outside the array"]);
    assert_eq!(
        warnings("n %= 0;"),
        ["this divides by zero, which stops the program if it runs"]
    );
}

#[test]
fn what_only_looks_like_those_bugs_gets_no_warning() {
    let found = warnings("n = -32768 + 0xFFFF; u = 40000; n = 40000 as int; p = &a[3];");
    assert!(found.is_empty(), "{found:?}");
}

#[test]
fn what_the_reports_sample_does_is_built_with_a_warning() {
    let statements = ["n = c; b = b;", "b = c == 0; n = 0;"];
    for statement in statements {
        let text = format!("{SETTING}\n{statement}\nputi(n);\n}}");
        let mut report = Report::default();
        assert!(
            (LANGUAGE.build)(&text, &mut report).is_some(),
            "{statement}"
        );
        let mut warnings = report.diagnostics().iter();
        assert!(
            warnings.any(|warning| warning.message.contains("`char`")),
            "{statement}"
        );
    }
}
