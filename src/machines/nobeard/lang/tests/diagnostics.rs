//! Each mistake gets one error that explains it, and no source breaks the compiler.

use super::{printed, unit};
use crate::machine::testing::errors;
use crate::machines::nobeard::lang::LANGUAGE;
use fastrand::Rng;

#[track_caller]
fn assert_one_error(text: &str, words: &str) {
    let found = errors(&LANGUAGE, text);
    assert_eq!(found.len(), 1, "{words}: {found:?}");
    let (_, message) = &found[0];
    assert!(message.contains(words), "{words}: {message}");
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
}

#[test]
fn so_does_each_mistake_around_the_units_block() {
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
    let text = unit("int a = ;\nput(a);\nb = 1;\nif a do\nput(a + 'c');\ndone");
    let found = errors(&LANGUAGE, &text);
    let lines: Vec<_> = found.iter().map(|(line, _)| *line).collect();
    assert_eq!(lines, [2, 4, 5, 6]);
}

/// Prints `0+1+1…`, with this many ones.
fn long_sum(ones: usize) -> String {
    format!("put(0{});", "+1".repeat(ones))
}

#[test]
fn a_long_program_works_or_is_refused() {
    assert_eq!(printed(&long_sum(16_000), ""), "16000");
    assert_one_error(&unit(&long_sum(100_000)), "too large");
}

fn nested(depth: usize, opening: &str, middle: &str, closing: &str) -> String {
    opening.repeat(depth) + middle + &closing.repeat(depth)
}

#[test]
fn nesting_within_the_limit_works() {
    let conditionals = nested(250, "if true do ", "put(1);", " done");
    assert_eq!(printed(&conditionals, ""), "1");

    let indices = nested(250, "0+1*a[", "0", "]");
    assert_eq!(printed(&format!("int[1] a; put({indices});"), ""), "0");
}

#[test]
fn deeper_nesting_is_refused() {
    for expression in [
        nested(100_000, "(", "1", ")"),
        nested(100_000, "!", "true", ""),
        nested(100_000, "(-", "1", ")"),
    ] {
        let text = unit(&format!("put({expression});"));
        assert_one_error(&text, "nested too deeply");
    }
    let blocks = nested(100_000, "do ", "", " done");
    assert_one_error(&unit(&blocks), "nested too deeply");
}

/// Tokens of the language, in no sensible order.
fn jumble(seed: u64) -> String {
    let tokens = "unit do done if else put putln get int char bool true a a 1 'c' \"ab\" \
                  ( ) [ ] ; ; , = + - && < ! { function";
    let tokens: Vec<&str> = tokens.split(' ').collect();
    let mut random = Rng::with_seed(seed);
    let mut chosen = Vec::new();
    for _ in 0..random.u8(..25) {
        chosen.push(*random.choice(&tokens).unwrap());
    }
    chosen.join(" ")
}

#[test]
fn any_jumble_of_tokens_builds_or_is_refused() {
    for seed in 0..3000 {
        let mut text = jumble(seed);
        // Most go inside a unit, or the parser would seldom get past the heading.
        if seed % 8 != 0 {
            text = unit(&format!("int a; {text}"));
        }
        // An error from the assembler would mean that the compiler wrote bad assembly.
        for (_, message) in errors(&LANGUAGE, &text) {
            assert!(!message.contains("assemble"), "{text}");
        }
    }
}
