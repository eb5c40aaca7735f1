//! Each kind of difference, and each kind of sameness that might be taken for one.

use super::{built, compared};
use crate::compare::outcome::Role;
use crate::compare::{Outcome, headline, report, right_build};
use crate::machine::Program;
use crate::machine::testing::adopted;

const SUM: &str = "\
int i, sum, list[4];
while (i < 4) {
    i = i + 1;
    sum = sum + i;
    list[i - 1] = sum;
}
write(sum);
";

fn lance(text: &str) -> Program {
    built("p.src", "mace", text)
}

/// What a compiler makes of `source` if it mistakes the first `right` in it for `wrong`.
fn miscompiled(source: &str, right: &str, wrong: &str) -> Program {
    let mut program = lance(&source.replacen(right, wrong, 1));
    program.debug.source.as_mut().unwrap().text = source.to_owned();
    program
}

fn verdict(suspect: &Program, reference: &Program) -> String {
    headline(&compared(suspect, reference, "3 4", u64::MAX), suspect)
}

#[test]
fn each_kind_of_miscompilation_names_its_line() {
    let cases = [
        (
            "sum + i",
            "sum - i",
            "p.src:4: `sum` is -1 after this, and should be 1",
        ),
        (
            "sum + i",
            "sum + 0",
            "p.src:4: `sum` is 0 after this, and should be 1",
        ),
        (
            "= sum;",
            "= 9;",
            "p.src:5: `list[0]` is 9 after this, and should be 1",
        ),
        (
            "i < 4",
            "i < 3",
            "p.src:2: it goes on to line 7, and should go to line 3",
        ),
        (
            "i < 4",
            "i < 99",
            "p.src:2: it goes on to line 3, and should go to line 7",
        ),
        (
            "write(sum)",
            "write(sum * 10)",
            "p.src:7: it prints \"100\", and should print \"10\"",
        ),
        (
            "write(sum)",
            "i = i",
            "p.src:7: it prints nothing, and should print \"10\"",
        ),
        (
            "i + 1",
            "i + 1 / i",
            "p.src:3: it faults, and should not: division by zero",
        ),
    ];
    for (right, wrong, expected) in cases {
        assert_eq!(
            verdict(&miscompiled(SUM, right, wrong), &lance(SUM)),
            expected
        );
    }
}

#[test]
fn a_wrong_value_that_is_never_used_is_found_too() {
    let source = "int a, b;\na = 1;\nb = 2;\na = 3;\nwrite(a);\n";
    let found = verdict(&miscompiled(source, "a = 1", "a = 7"), &lance(source));
    assert_eq!(found, "p.src:2: `a` is 7 after this, and should be 1");
}

#[test]
fn a_loop_that_never_ends_is_found_without_a_limit() {
    let source = "int i;\nwhile (i != 4) i = i + 2;\nwrite(i);\n";
    let suspect = miscompiled(source, "!= 4", "!= 5");
    let found = verdict(&suspect, &lance(source));
    assert_eq!(
        found,
        "p.src:2: it is still here long after the reference has ended"
    );
    let limited = compared(&suspect, &lance(source), "", 1000);
    assert_eq!(limited, Outcome::Unfinished(Role::Suspect, 1000));
}

#[test]
fn a_statement_that_is_counted_to_a_later_line_raises_no_alarm() {
    let source = "int a, b;\na = 1 +\n2; b = 5;\nwrite(a + b);\n";
    let assembly = ".data _a: .word 0 _b: .word 0 .text
        ADDI R1 R0 #1 /* line 2 */
        ADDI R2 R1 #2 /* line 3 */
        STORE R2 _a
        ADDI R3 R0 #5
        STORE R3 _b
        WRITE R2 0 /* line 4 */
        HALT /* line 5 */";
    let right = assembly.replace("WRITE R2", "ADD R4 R2 R3 /* line 4 */\nWRITE R4");
    let suspect = adopted(built("p.asm", "mace", &right), source, &[]);
    assert!(verdict(&suspect, &lance(source)).starts_with("The two agree"));
    let wrong = adopted(built("p.asm", "mace", assembly), source, &[]);
    assert!(verdict(&wrong, &lance(source)).contains("it prints \"3\""));
}

#[test]
fn different_programs_need_only_print_the_same() {
    let downwards = "int i, sum;\ni = 4;\ndo { sum = sum + i; i = i - 1; } while (i);\nwrite(sum);";
    let others = [
        lance(downwards),
        built("p.src", "riscv", SUM),
        built("p.lion", "lion", "fn main() { puti(10); }"),
        built("p.na", "nobeard", "lit 10 lit 0 out 0 halt"),
    ];
    for other in &others {
        let found = verdict(other, &lance(SUM));
        assert!(found.starts_with("The two agree"), "{found}");
    }
    let prompting = lance("int n; read(n); write(n);");
    let silent = built("p.ir", "csc488", "READI\nPRINTI\nHALT");
    assert!(verdict(&prompting, &silent).starts_with("The two agree"));
}

#[test]
fn a_stray_value_shows_where_a_different_program_went_wrong() {
    let plain = lance(
        "int x, n, y;\nx = 1;\nwhile (n < 3) {\nx = x * 2;\nn = n + 1;\n}\ny = x + 1;\nwrite(y);",
    );
    let cases = [
        (
            "x = 6;\ny = x + 1;",
            "p.src:2: `x` is 6 after this, and should be 8",
        ),
        (
            "x = 8;\ny = x - 1;",
            "p.src:3: `y` is 7 after this, and should be 9",
        ),
        (
            "x = 8;\ny = 9; write(0);",
            "p.src:3: it prints \"0\", and should print \"9\"",
        ),
    ];
    for (statements, expected) in cases {
        let suspect = lance(&format!("int x, y;\n{statements}\nwrite(y);"));
        assert_eq!(verdict(&suspect, &plain), expected);
    }
}

#[test]
fn programs_that_print_nothing_are_held_to_their_last_values() {
    let found = verdict(
        &lance("int x;\nx = 1;\nx = 5;"),
        &lance("int x;\nx = 1;\nx = x + 3;"),
    );
    assert_eq!(found, "p.src:3: `x` is 5 after this, and should be 4");
}

#[test]
fn the_report_lists_the_lines_instructions_and_marks_the_wrong_one() {
    let suspect = miscompiled(SUM, "sum + i", "sum - i");
    let reference = lance(SUM);
    let outcome = compared(&suspect, &reference, "", u64::MAX);
    let text = report(&outcome, &suspect, &reference, b"");
    let marked: Vec<&str> = text.lines().filter(|line| line.contains("=>")).collect();
    assert_eq!(marked.len(), 1, "{text}");
    assert!(marked[0].contains("SUB R"), "{text}");
    assert!(!text.contains("itself"), "{text}");
}

#[test]
fn an_index_outside_its_array_is_named_as_a_possible_cause() {
    let source = "int list[2], i;\ni = 2;\nlist[i] = 5;\nwrite(i);\n";
    let suspect = miscompiled(source, "write(i)", "write(5)");
    let reference = lance(source);
    let outcome = compared(&suspect, &reference, "", u64::MAX);
    let text = report(&outcome, &suspect, &reference, b"");
    assert!(
        text.contains("p.src:3 has an index outside its array"),
        "{text}"
    );
}

#[test]
fn a_new_statement_needs_a_reference() {
    let suspect = adopted(
        built("p.asm", "mace", "NOP /* line 1 */ HALT"),
        "swap a, b;",
        &[],
    );
    let error = right_build(&suspect, None, None, &[]).err().unwrap();
    assert!(error.to_string().contains("because of line 1"), "{error}");
}
