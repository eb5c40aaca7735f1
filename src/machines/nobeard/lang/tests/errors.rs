use super::{printed, unit};
use crate::machine::testing::errors;
use crate::machines::nobeard::lang::LANGUAGE;

#[track_caller]
fn assert_one_error(text: &str, words: &str) {
    let found = errors(&LANGUAGE, text);
    assert!(
        matches!(&found[..], [(_, message)] if message.contains(words)),
        "{words}: {found:?}"
    );
}

#[test]
fn each_mistake_gets_one_error_that_explains_it() {
    for (body, words) in [
        ("int i; while i < 3 do i = i + 1; done", "has no loops"),
        ("int function f;", "has no functions"),
        (
            "int a; if a < 1 && a > 0 do done else do done",
            "needs parentheses",
        ),
        ("bool p; if p || 1 < 2 do done", "needs parentheses"),
        ("bool p; if p == p && p == p do done", "needs parentheses"),
        ("int a; if a = 1 do done", "to compare, write `==`"),
        ("put(2 * -3);", "a sign cannot follow `*`"),
        ("put(65536);", "0 to 65535"),
        ("put(true);", "cannot print a value of type `bool`"),
        ("int total; totl = 1;", "did you mean `total`?"),
        ("do int a; done put(a);", "no variable called `a`"),
        ("int a; bool a;", "defined twice"),
        ("char[3] s = \"ab\"; put(s);", "the lengths must be equal"),
        ("int a; a[0] = 1;", "`a` is not an array"),
        ("int a[3];", "write it as in `int[10] a;`"),
        (
            "char c; get(c);",
            "what `get` reads has the type `int`, but this is `char`",
        ),
        ("int a = 1\na = 2;", "expected `;` after `1`"),
        ("if true do done; putln;", "an inner `done` has no `;`"),
        ("if true do done else if false do done", "even after `else`"),
        ("Put(1);", "did you mean `put`?"),
        ("int[65535] a;", "this takes 262140 bytes"),
    ] {
        assert_one_error(&unit(body), words);
    }
    assert_one_error(
        "unit A; do done B;",
        "expected the unit's name `A`, found `B`",
    );
    assert_one_error(
        "unit A; function f(int a); do done f; do done A;",
        "has no functions",
    );
    assert_one_error(
        "unit A; do do putln;",
        "the file ends before this block's `done`",
    );
}

#[test]
fn one_run_finds_several_errors() {
    let found = errors(
        &LANGUAGE,
        &unit("int a = ;\nput(a);\nb = 1;\nif a do\nput(a + 'c');\ndone"),
    );
    assert_eq!(
        found.iter().map(|error| error.0).collect::<Vec<_>>(),
        [2, 4, 5, 6]
    );
}

#[test]
fn long_and_deep_programs_work_or_are_refused() {
    let sum = |terms| format!("put(0{});", "+1".repeat(terms));
    assert_eq!(printed(&sum(16_000), ""), "16000");
    assert_one_error(&unit(&sum(100_000)), "too large");
    let nested = |depth, [open, middle, close]: [&str; 3]| {
        open.repeat(depth) + middle + &close.repeat(depth)
    };
    assert_eq!(
        printed(&nested(250, ["if true do ", "put(1);", " done"]), ""),
        "1"
    );
    assert_eq!(
        printed(
            &format!("int[1] a; put({});", nested(250, ["0+1*a[", "0", "]"])),
            ""
        ),
        "0"
    );
    for parts in [["(", "1", ")"], ["!", "true", ""], ["(-", "1", ")"]] {
        assert_one_error(
            &unit(&format!("put({});", nested(100_000, parts))),
            "nested too deeply",
        );
    }
    assert_one_error(
        &unit(&nested(100_000, ["do ", "", " done"])),
        "nested too deeply",
    );
}

#[test]
fn any_jumble_of_tokens_builds_or_is_refused() {
    let words = "unit do done if else put putln get int char bool true a a 1 'c' \"ab\" ( ) [ ] ; ; , = + - && < ! { function";
    let words: Vec<_> = words.split(' ').collect();
    for seed in 0..3000 {
        let mut random = fastrand::Rng::with_seed(seed);
        let jumble: Vec<_> = (0..random.u8(..25))
            .map(|_| *random.choice(&words).unwrap())
            .collect();
        let text = if seed % 8 == 0 {
            jumble.join(" ")
        } else {
            unit(&format!("int a; {}", jumble.join(" ")))
        };
        assert!(
            errors(&LANGUAGE, &text)
                .iter()
                .all(|(_, message)| !message.contains("assemble")),
            "{text}"
        );
    }
}
