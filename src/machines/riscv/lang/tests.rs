//! Tests of the whole compiler. Those of the front end, which MACE shares, are in `crate::lance`.

use super::LANGUAGE;
use crate::lance::testing::{Shifts, check_debug_info, evaluate, random};
use crate::machine::testing::{adopted, build, errors, run};
use crate::machine::{Program, Stop};
use crate::machines::riscv::MODEL;
use crate::machines::riscv::tests::assembled;
use crate::source::Report;

/// A count is taken modulo 32.
const SHIFTS: Shifts = Shifts {
    left: |value, count| value.wrapping_shl(count.cast_unsigned()),
    right: |value, count| value.wrapping_shr(count.cast_unsigned()),
};

fn compiled(text: &str) -> Program {
    build(&MODEL, &LANGUAGE, text)
}

fn output(text: &str) -> String {
    let outcome = run(&compiled(text), "");
    assert_eq!(outcome.stop, Stop::Halted);
    outcome.output.trim_end().replace('\n', " ")
}

/// Checks the output and the debug info against the evaluator. Gives the number of times that a
/// variable had no home at a stop.
fn check(text: &str) -> usize {
    let input = random::input();
    let expected = evaluate(text, &input, SHIFTS);
    let program = compiled(text);
    let outcome = run(&program, &input);
    assert_eq!(outcome.output, expected.output, "{text}");
    check_debug_info(&program, &expected, &input)
}

/// A random program with the two new operators in the places of some others. Neither can make a
/// divisor 0, since that is an operand of `|`.
fn random_program(seed: u64, scalars: usize, statements: usize) -> String {
    let text = random::program(seed, scalars, statements);
    match seed % 3 {
        0 => text,
        1 => text.replace(") / (", ") % ("),
        _ => text.replace(" * ", " ^ "),
    }
}

#[test]
fn random_programs_with_few_variables_show_them_all_at_every_stop() {
    for seed in 0..120 {
        let scalars = 1 + seed as usize % 10;
        let statements = 1 + seed as usize % 11;
        let homeless = check(&random_program(seed, scalars, statements));
        assert_eq!(homeless, 0, "seed {seed}");
    }
}

#[test]
fn random_programs_that_spill_agree_with_the_evaluator() {
    for seed in 0..60 {
        check(&random_program(seed, 31 + seed as usize % 40, 14));
    }
}

#[test]
fn the_new_operators_bind_as_in_c() {
    let text = "write(7 + 9 % 5 * 2); write(1 | 6 ^ 3 & 2); write((0 - 7) % 2);";
    assert_eq!(output(text), "15 5 -1");
}

#[test]
fn constants_are_worked_out_as_the_machine_would() {
    let with_constants = "write(7 / 0); write(7 % 0); write(1 << 33); write((0 - 8) >> 34);";
    let with_variables = "int zero, count; count = 33;
        write(7 / zero); write(7 % zero); write(1 << count); write((0 - 8) >> count + 1);";
    assert_eq!(output(with_constants), "-1 7 2 -2");
    assert_eq!(output(with_variables), "-1 7 2 -2");
}

#[test]
fn a_branch_reaches_over_a_long_body() {
    let body = "v[1] = v[1] + i;\n".repeat(600);
    let text = format!(
        "int i, v[2];
        while (i < 3) {{ i = i + 1; if (i != 2) {{ {body} }} }}
        do {{ {body} i = i - 1; }} while (i > 1);
        write(v[1]);"
    );
    assert_eq!(output(&text), (600 * (1 + 3 + 3 + 2)).to_string());
}

#[test]
fn an_array_that_is_too_large_is_an_error() {
    assert_eq!(output("int v[1000000]; write(v[999999]);"), "0");
    assert_eq!(errors(&LANGUAGE, "int a;\nint v[2000000];")[0].0, 2);
}

#[test]
fn what_acse_2_refuses_is_built_with_a_warning() {
    let cases = [
        ("int a; if (a) { write(1); } else { write(2); }", 0),
        ("int a = 1; write(a);", 1),
        ("int a; while (a) write(a);", 1),
        ("int a; if (a) { a = 1; } else if (!a) { a = 2; }", 1),
    ];
    for (text, warning_count) in cases {
        let mut report = Report::default();
        assert!((LANGUAGE.build)(text, &mut report).is_some(), "{text}");
        assert_eq!(report.diagnostics().len(), warning_count, "{text}");
    }
}

#[test]
fn our_assembly_builds_alone_and_is_not_taken_for_acses() {
    let original = compiled(&random_program(5, 40, 10));
    let assembly = &original.debug.assembly.as_ref().unwrap().text;
    let rebuilt = adopted(assembled(assembly), "", &[]);
    assert_eq!(rebuilt.image, original.image);
    assert_eq!(rebuilt.debug.variables, []);
}
