//! Programs that are too long, too deep, too large, or mangled.

use super::{LANGUAGE, errors, output, random, shows};
use crate::source::{Lexer, Report, TokenKind};
use fastrand::Rng;
use std::thread;

/// What a thread gets unless it asks for more.
const SMALL_STACK_BYTES: usize = 2 * 1024 * 1024;

/// There is one error, and it mentions `cause`.
#[track_caller]
fn assert_refused(text: &str, cause: &str) {
    let errors = errors(text);
    assert_eq!(errors.len(), 1, "{errors:?}");
    let (_, message) = &errors[0];
    assert!(message.contains(cause), "{message}");
}

/// A pass that recurses too deeply overflows this stack, which ends the tests.
fn on_a_small_stack(test: fn()) {
    let builder = thread::Builder::new().stack_size(SMALL_STACK_BYTES);
    let running = builder.spawn(test).unwrap();
    running.join().unwrap();
}

#[test]
fn a_long_chain_of_operators_needs_no_stack() {
    on_a_small_stack(|| {
        let many_ones = "+1".repeat(100_000);
        let nine_ones = "+1".repeat(9);
        let sums = format!("let n: int = 1; show(0{many_ones}); show(n{nine_ones});");
        assert_eq!(shows(&sums), "-31072 10");

        let factors = "*n".repeat(100_000);
        let product = format!("fn main() {{ let n: int; puti(n{factors}); }}");
        assert_refused(&product, "too large");
    });
}

#[test]
fn a_long_chain_of_ifs_needs_no_stack() {
    on_a_small_stack(|| {
        let arms = " else if false {}".repeat(20_000);
        let ladder = format!("if false {{}}{arms} else {{ show(1); }}");
        assert_eq!(shows(&ladder), "1");

        let statements = "if true { n = n; }".repeat(40_000);
        let in_a_row = format!("let n: int = 2; {statements} show(n);");
        assert_eq!(shows(&in_a_row), "2");
    });
}

#[test]
fn a_long_chain_of_items_needs_no_stack() {
    on_a_small_stack(|| {
        let mut constants = String::new();
        for number in 0..20_000 {
            constants += &format!("const C{number}: int = C{} + 1;", number + 1);
        }
        constants += " const C20000: int = 0; fn main() { puti(C0); }";
        assert_eq!(output(&constants), "20000");

        let mut functions = String::new();
        for number in 0..1500 {
            functions += &format!("fn f{number}() {{ f{}(); }}", number + 1);
        }
        functions += " fn f1500() { puti(1); } fn main() { f0(); }";
        assert_eq!(output(&functions), "1");
    });
}

/// A program that prints `n`, with `open` and `close` round it `depth` times.
fn nested(open: &str, close: &str, depth: usize) -> String {
    let value = format!("{}n{}", open.repeat(depth), close.repeat(depth));
    format!("fn f(n: int) -> int {{ return n; }} fn main() {{ let n: int; puti({value}); }}")
}

#[track_caller]
fn assert_nests(open: &str, close: &str, depth: usize) {
    let text = nested(open, close, depth);
    assert_eq!(output(&text), "0");
    for stage in LANGUAGE.stages {
        let shown = (stage.render)(&text, &mut Report::default());
        let shown = shown.expect("a program that builds has every stage");
        assert!(shown.contains("main"), "{}", stage.name);
    }
    assert_refused(&nested(open, close, 20_000), "nested too deeply");
}

#[test]
fn the_deepest_expressions_work_and_more_is_refused() {
    on_a_small_stack(|| {
        assert_nests("f(n + ", ")", 190);
        assert_nests("(n + ", ")", 250);
        assert_nests("~", "", 250);
        assert_nests("", " as int", 390);
        assert_nests("VRAM[n|n^n&n<<n+n*", "]", 50);
    });
}

#[test]
fn the_deepest_blocks_work_and_deeper_blocks_or_types_are_refused() {
    on_a_small_stack(|| {
        let open = "if *KEYS == 0 {".repeat(250);
        let close = "}".repeat(250);
        assert_eq!(shows(&format!("{open} show(1); {close}")), "1");

        let braces = "{".repeat(20_000);
        assert_refused(&format!("fn main() {braces}"), "nested too deeply");

        let stars = "*".repeat(20_000);
        assert_refused(&format!("let p: int{stars};"), "nested too deeply");
    });
}

#[test]
fn arrays_may_nearly_fill_the_cartridge_and_the_stack() {
    let text = "
        let a: int[32000];
        fn main() { let b: int[30000]; a[31999] = 1; puti(a[31999] + b[29999]); }";
    assert_eq!(output(text), "1");
}

#[test]
fn what_does_not_fit_is_refused() {
    assert_refused(
        &format!("fn main() {{ let {}: int; }}", "n".repeat(257)),
        "name is too long",
    );
    assert_refused(
        "let a: int[20000]; let b: int[20000]; fn main() {}",
        "the program is too large",
    );
    assert_refused(
        "let a: int[32768][32768][32768]; fn main() {}",
        "too large for the memory",
    );
    assert_refused(
        "struct S { a: int[30000], b: int[30000] } fn main() { let s: S; s.b[0] = 1; }",
        "too large for the memory",
    );
    assert_refused(
        "fn main() { let a: int[31000]; }",
        "`main` are too large for the stack",
    );
    assert_refused(
        "fn f() { let a: int[16000]; } fn main() { let a: int[16000]; f(); }",
        "`main` and what it calls",
    );
}

/// The compiler must not panic, and must not accept a program and then write wrong assembly.
#[test]
fn a_mangled_program_builds_or_gets_an_error() {
    for seed in 0..300 {
        let text = random::sample(seed % 10).text;
        let mangled = mangle(&text, &mut Rng::with_seed(seed));
        for (_, message) in errors(&mangled) {
            assert!(!message.contains("own assembly"), "seed {seed}: {message}");
        }
    }
}

/// Drops, replaces or adds up to three tokens.
fn mangle(text: &str, random: &mut Rng) -> String {
    let mut tokens: Vec<&str> = Lexer::new(LANGUAGE.syntax, text)
        .filter(|token| token.kind != TokenKind::Comment)
        .map(|token| token.text)
        .collect();
    for _ in 0..random.u8(1..4) {
        let here = random.usize(..tokens.len());
        let there = random.usize(..tokens.len());
        match random.u8(0..3) {
            0 => tokens[here] = "",
            1 => tokens[here] = tokens[there],
            _ => tokens.insert(here, tokens[there]),
        }
    }
    let separator = if random.bool() { " " } else { "\n" };
    tokens.join(separator)
}
