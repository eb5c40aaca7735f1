pub mod acse;
pub mod evaluator;
pub mod random;

use super::*;
use crate::machine::testing::{build, errors, run};
use crate::machine::{Console, Effects, Program, Setup, Stop};
use crate::machines::mace::MODEL;
use crate::machines::mace::tests::assembled;
use evaluator::{check_debug_info, evaluate};

pub fn compiled(text: &str) -> Program {
    build(&MODEL, &LANCE, text)
}

fn output(text: &str) -> String {
    let outcome = run(&compiled(text), "");
    assert_eq!(outcome.stop, Stop::Halted);
    outcome
        .output
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
}

fn stage(name: &str, text: &str) -> String {
    let stage = LANCE
        .stages
        .iter()
        .find(|stage| stage.name == name)
        .unwrap();
    (stage.render)(text, &mut Report::default()).unwrap()
}

/// The lines at which stepping stops.
fn stops(text: &str) -> Vec<u32> {
    let program = compiled(text);
    let (listing, mut machine) = (
        program.debug.listing().unwrap(),
        program.boot(&Setup::default()),
    );
    let mut lines = Vec::new();
    while !machine.is_halted() {
        lines.extend(
            listing
                .stops()
                .find(|&stop| stop == machine.pc())
                .and_then(|stop| listing.line_at(stop)),
        );
        let _ = machine.step(&mut Console::default(), &mut Effects::default());
    }
    lines
}

/// Checks the output and the debug info, and that the code is no slower than ACSE's if that can be told.
fn check(text: &str) -> (usize, bool) {
    let (program, input) = (compiled(text), random::input());
    let (expected, ours) = (evaluate(text, &input), run(&program, &input));
    assert_eq!(
        (&ours.output, ours.stop),
        (&expected.output, Stop::Halted),
        "{text}"
    );
    let theirs = acse::assembly(text, acse::Registers::PerBlock)
        .and_then(|it| asm::assemble(&it, &mut Report::default()));
    if let Some(Built { image, .. }) = theirs.clone() {
        let theirs = run(
            &Program {
                image,
                ..program.clone()
            },
            &input,
        );
        assert_eq!(theirs.output, expected.output, "{text}");
        assert!(
            ours.machine.counters().steps <= theirs.machine.counters().steps,
            "{text}"
        );
    }
    (
        check_debug_info(&program, &expected, &input),
        theirs.is_some(),
    )
}

#[test]
fn random_programs_with_few_variables_show_them_all_at_every_stop() {
    for seed in 0..150 {
        assert_eq!(
            check(&random::program(
                seed,
                1 + seed as usize % 12,
                1 + seed as usize % 10
            )),
            (0, true),
            "seed {seed}"
        );
    }
}

#[test]
fn random_programs_that_spill_agree_with_the_evaluator() {
    let (mut spilled_temporaries, mut compared) = (0, 0);
    for seed in 0..100 {
        let text = random::program(seed, 31 + seed as usize % 40, 14);
        compared += usize::from(check(&text).1);
        spilled_temporaries += usize::from(
            compiled(&text)
                .debug
                .assembly
                .unwrap()
                .text
                .contains("spill"),
        );
    }
    assert!(
        spilled_temporaries > 10 && compared > 50,
        "{spilled_temporaries} {compared}"
    );
}

#[test]
fn a_block_with_more_variables_than_registers_loads_each_about_once_a_pass() {
    let names: Vec<_> = (0..60).map(|index| format!("v{index}")).collect();
    let pass: String = names
        .iter()
        .map(|name| format!("{name} = {name} * {name} + {name} + 3;\n"))
        .collect();
    let text = format!(
        "int {};\n{}write({});",
        names.join(", "),
        pass.repeat(5),
        names.join(" + ")
    );
    check(&text);
    assert!(
        compiled(&text)
            .debug
            .assembly
            .unwrap()
            .text
            .matches("LOAD")
            .count()
            <= 60 + 5 * 32
    );
}

#[test]
fn an_initial_value_that_is_never_needed_costs_nothing() {
    let text = "int a = 1, b = 2, c = 3, n;\nif (n)\nwrite(a + b + c);";
    check(text);
    assert_eq!(run(&compiled(text), "").machine.counters().steps, 3);
}

#[test]
fn operators_bind_as_in_acse() {
    let text = "int a = 100, b = 5, c = 2;
        write(a / -b * c); write(-a + b); write(!a + 1); write(a & b == 5); write(1 << c + 1); write(a < b < c);
        write(-a >> 1); write(a - b - c); write(b | c & 1); write(a || b && 0); write(c == c < b); write(-2147483648);
        if (a) if (0) write(1); else write(2);;";
    assert_eq!(output(text), "-10 -95 1 0 8 1 -50 93 5 1 0 -2147483648 2");
}

#[test]
fn constant_conditions_and_return_work() {
    let text = "int i; while (0) write(9); do write(1); while (0); if (1) write(2); else write(9);
        while (1) { i = i + 1; if (i == 3) { write(i); return; } } write(9);";
    assert_eq!(output(text), "1 2 3");
}

#[test]
fn logical_operators_evaluate_both_sides() {
    for text in [
        "int z; if (0 && 1 / z) ;",
        "write(1 || 1 / 0);",
        "int a[1], i = 5000; write(0 * a[i]);",
    ] {
        assert!(
            matches!(run(&compiled(text), "").stop, Stop::Fault(_)),
            "{text}"
        );
    }
}

#[test]
fn a_line_is_one_stop_each_time_round() {
    assert_eq!(
        stops(
            "int i = 1;\ni = 1; i = 2;\nif (i) i = 3; else i = 4; i = 0;\nwhile (i < 2) i = i + 1;"
        ),
        [2, 3, 4, 4, 4]
    );
    assert_eq!(
        stops("int i;\ndo i = i + 1; while (i < 2);\nwhile (1) {\nif (i > 2) return;\ni = 3;\n}"),
        [2, 2, 3, 4, 5, 3, 4]
    );
}

#[test]
fn each_mistake_gets_one_error_with_a_hint() {
    let lines = [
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
    let found = errors(&LANCE, &lines.map(|(text, _)| text).join("\n"));
    assert_eq!(found.len(), lines.len(), "{found:#?}");
    for ((line, message), (expected_line, (_, expected))) in found.iter().zip((1..).zip(lines)) {
        assert!(
            *line == expected_line && message.contains(expected),
            "{line}: {message}"
        );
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
        assert!(
            compile(text, &mut report).is_some()
                && report.diagnostics()[0].message.contains(warning),
            "{text}"
        );
    }
}

#[test]
fn huge_programs_work_or_are_refused() {
    assert_eq!(
        output(&format!("write(0{});", "+1".repeat(100_000))),
        "100000"
    );
    assert_eq!(
        output(&format!(
            "int a = 1; write({}a{});",
            "(a||a&&a|a&a==a<a<<a+a*".repeat(255),
            ")".repeat(255)
        )),
        "1"
    );
    assert_eq!(output("int a[4092]; write(a[0]);"), "0");
    let refused = [
        ("int a[4093]; write(a[0]);".to_owned(), "does not fit"),
        (
            "int a[4000000000], b[4000000000];".to_owned(),
            "does not fit",
        ),
        (
            format!("int a; a = a{};", "+a".repeat(100_000)),
            "does not fit",
        ),
        (
            format!("int a; {};", "if (a) a = 1; else ".repeat(100_000)),
            "does not fit",
        ),
        (
            format!("int a; {};", "while (a) ".repeat(100_000)),
            "nested too deeply",
        ),
        (
            format!("int a; {}", "oops {".repeat(100_000)),
            "neither a statement",
        ),
        (
            format!("write({}1);", "-!".repeat(100_000)),
            "nested too deeply",
        ),
    ];
    for (text, cause) in refused {
        let found = errors(&LANCE, &text);
        assert!(
            found
                .first()
                .is_some_and(|(_, message)| message.contains(cause)),
            "{found:?} for {}",
            &text[..24]
        );
    }
}

#[test]
fn damaged_programs_build_or_get_an_error() {
    for seed in 0..400 {
        let mut random = fastrand::Rng::with_seed(seed);
        let text = random::program(seed, 3, 3);
        let mut tokens: Vec<_> = crate::source::Lexer::new(&SYNTAX, &text)
            .map(|token| token.text)
            .collect();
        for _ in 0..random.u8(1..4) {
            let [one, other] = [(); 2].map(|()| random.usize(..tokens.len()));
            tokens[one] = if random.bool() { tokens[other] } else { "" };
        }
        let mut report = Report::default();
        assert_eq!(
            compile(&tokens.join(" "), &mut report).is_none(),
            report.has_errors()
        );
    }
}

#[test]
fn the_assembly_quotes_its_source_and_splits_large_constants() {
    let program = compiled("int a;\na = 50000000; /* big */ // */ HALT\nif (a) if (a) write(a);");
    let text = program.debug.assembly.unwrap().text;
    let expected = "/* a is in R2 */ .text /* 2: a = 50000000; / * big * / // * / HALT */ \
        ADDI R1 R0 #763 SHLI R1 R1 #16 ADDI R2 R1 #-3968 /* 3: if (a) if (a) write(a); */ \
        ANDB R0 R2 R2 BEQ L1 ANDB R0 R2 R2 BEQ L1 WRITE R2 0 /* the end */ L1: HALT";
    assert_eq!(
        text.split_whitespace().collect::<Vec<_>>().join(" "),
        expected
    );
    assert_eq!(assembled(&text).image, program.image);
}

#[test]
fn each_stage_shows_its_work() {
    let text = "int node, sum;\nwhile (node < 3) { // \"]; <b>\n  sum = sum + node * 2;\n  node = node + 1;\n}\nwrite(sum);";
    let expected = [
        (
            "ir",
            vec!["L1:     MULI %1 node #2\n        ADD sum sum %1\n"],
        ),
        (
            "cfg",
            vec![
                "B0 -> B2;",
                "B2 -> B1 [label=\"taken\"];",
                "B2 -> B3 [label=\"not taken\"];",
                "B3 -> exit;",
            ],
        ),
        (
            "liveness",
            vec![
                "B1 (L1), lines 3-4 -> B2\n",
                "live after: {node, sum, %1}",
                "in  = {sum}\n    out = {}",
            ],
        ),
        (
            "regalloc",
            vec![
                "node              0     5  R1",
                "%1                1     2  R3",
                "ADD R2 R2 R3",
            ],
        ),
    ];
    for (name, parts) in expected {
        let shown = stage(name, text);
        assert!(parts.iter().all(|part| shown.contains(part)), "{shown}");
    }
    assert!(!stage("cfg", text).contains("<b>"));
}

#[test]
fn the_model_of_acse_makes_the_instructions_that_acse_does() {
    let source = "int i, total, squares[10]; i = 0;
        while (i < 10) { squares[i] = i * i; total = total + squares[i]; i = i + 1; } write(total);";
    let recorded = "ADDI STORE LOAD SUBI STORE SLT ANDB BEQ LOAD MUL MOVA ADD ADD MOVA ADD ADD LOAD ADD ADD STORE \
        ADDI ADD STORE BT LOAD WRITE STORE HALT";
    let text = acse::assembly(source, acse::Registers::PerVariable).unwrap();
    let mnemonics = text
        .split_whitespace()
        .filter(|word| crate::machines::mace::isa::Kind::named(word).is_some());
    assert_eq!(mnemonics.collect::<Vec<_>>().join(" "), recorded);
}
