//! Programs that are too long, too deep, too large, or mangled.

use super::{LANGUAGE, errors, output, random, shows};
use crate::source::{Lexer, Report};

#[track_caller]
fn assert_refused(text: &str, cause: &str) {
    let errors = errors(text);
    assert!(
        matches!(&errors[..], [(_, only)] if only.contains(cause)),
        "{errors:?}"
    );
}

fn on_a_small_stack(test: fn()) {
    std::thread::Builder::new()
        .stack_size(2 << 20)
        .spawn(test)
        .unwrap()
        .join()
        .unwrap();
}

#[test]
fn long_chains_need_no_stack() {
    on_a_small_stack(|| {
        assert_eq!(
            shows(&format!(
                "let n: int = 1; show(0{}); show(n{});",
                "+1".repeat(100_000),
                "+1".repeat(9)
            )),
            "-31072 10"
        );
        assert_eq!(
            shows(&format!(
                "if false {{}}{} else {{ show(1); }}",
                " else if false {}".repeat(20_000)
            )),
            "1"
        );
        assert_refused(
            &format!(
                "fn main() {{ let n: int; puti(n{}); }}",
                "*n".repeat(100_000)
            ),
            "too large",
        );
        assert_eq!(
            shows(&format!(
                "let n: int = 2; {} show(n);",
                "if true { n = n; }".repeat(40_000)
            )),
            "2"
        );
        let constants: String = (0..20_000)
            .map(|n| format!("const C{n}: int = C{} + 1;", n + 1))
            .collect();
        assert_eq!(
            output(&format!(
                "{constants} const C20000: int = 0; fn main() {{ puti(C0); }}"
            )),
            "20000"
        );
        let functions: String = (0..1500)
            .map(|n| format!("fn f{n}() {{ f{}(); }}", n + 1))
            .collect();
        assert_eq!(
            output(&format!(
                "{functions} fn f1500() {{ puti(1); }} fn main() {{ f0(); }}"
            )),
            "1"
        );
    });
}

#[test]
fn the_deepest_nesting_works_and_more_is_refused() {
    on_a_small_stack(|| {
        let nest = |open: &str, close: &str, depth| {
            format!("{}n{}", open.repeat(depth), close.repeat(depth))
        };
        let program = |value: String| {
            format!(
                "fn f(n: int) -> int {{ return n; }} fn main() {{ let n: int; puti({value}); }}"
            )
        };
        let shapes = [
            ("f(n + ", ")", 190),
            ("(n + ", ")", 250),
            ("~", "", 250),
            ("", " as int", 390),
            ("VRAM[n|n^n&n<<n+n*", "]", 50),
        ];
        for (open, close, depth) in shapes {
            let text = program(nest(open, close, depth));
            assert_eq!(output(&text), "0");
            assert!(
                LANGUAGE
                    .stages
                    .iter()
                    .all(|stage| (stage.render)(&text, &mut Report::default()).is_some())
            );
            assert_refused(&program(nest(open, close, 20_000)), "nested too deeply");
        }
        assert_eq!(
            shows(&format!(
                "{} show(1); {}",
                "if *KEYS == 0 {".repeat(250),
                "}".repeat(250)
            )),
            "1"
        );
        assert_refused(
            &format!("fn main() {}", "{".repeat(20_000)),
            "nested too deeply",
        );
        assert_refused(
            &format!("let p: int{};", "*".repeat(20_000)),
            "nested too deeply",
        );
    });
}

#[test]
fn what_does_not_fit_is_refused() {
    assert_eq!(
        output(
            "let a: int[32000]; fn main() { let b: int[30000]; a[31999] = 1; puti(a[31999] + b[29999]); }"
        ),
        "1"
    );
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

#[test]
fn a_mangled_program_builds_or_gets_an_error() {
    for seed in 0..300 {
        let (mut random, text) = (fastrand::Rng::with_seed(seed), random::text(seed % 10));
        let mut tokens: Vec<_> = Lexer::new(LANGUAGE.syntax, &text)
            .map(|token| token.text)
            .filter(|it| !it.starts_with("//"))
            .collect();
        for _ in 0..random.u8(1..4) {
            let [here, there] = [(); 2].map(|()| random.usize(..tokens.len()));
            match random.u8(0..3) {
                0 => tokens[here] = "",
                1 => tokens[here] = tokens[there],
                _ => tokens.insert(here, tokens[there]),
            }
        }
        let errors = errors(&tokens.join(if random.bool() { " " } else { "\n" }));
        assert!(
            errors
                .iter()
                .all(|(_, message)| !message.contains("own assembly")),
            "seed {seed}: {errors:?}"
        );
    }
}
