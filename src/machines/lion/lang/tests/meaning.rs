//! What programs do, rule by rule.

use super::random::{Shape, operate};
use super::{LANGUAGE, build, output, shows};
use crate::machine::{Fault, Stop, testing};

#[test]
fn items_come_in_any_order() {
    let text = "
        fn main() { puti(last(&row)); puti(TOTAL); }
        let row: Row;
        fn last(row: Row*) -> int { row.cells[HALF].value = 7; return row.cells[TOTAL / 2].value; }
        struct Row { cells: Cell[TOTAL] }
        const TOTAL: int = HALF * 2;
        struct Cell { owner: Row*, value: int, }
        const HALF: int = 3;";
    assert_eq!(output(text), "76");
}

#[test]
fn the_other_spellings_work() {
    let text = "
        /* a */ func main() -> i16 {
            var p: u16*=0x8000;
            &(p + 1) = 9;
            puti(VRAM[1] + (&(p + 1)) as int);
            return 0;
        }";
    assert_eq!(output(text), "18");
}

#[test]
fn a_variable_starts_as_zero_each_time_round() {
    let body = "
        for (let i: int; i < 2; i++) {
            let n: int; let a: int[9]; let b: int[3] = [4];
            show(n + a[8] + b[2]);
            n = 1; a[8] = 1; b[2] = 1;
        }";
    assert_eq!(shows(body), "0 0");
}

#[test]
fn blocks_shadow() {
    let shadows_a_local = "let x: int = 1; { let x: int = x + 10; show(x); } show(x);";
    assert_eq!(shows(shadows_a_local), "11 1");

    let shadows_a_parameter = "fn f(n: int) { let n: int = n * 2; puti(n); } fn main() { f(4); }";
    assert_eq!(output(shadows_a_parameter), "8");
}

#[test]
fn built_in_names_can_be_redefined() {
    let takes_built_in_names = r#"
        const VRAM: int = 4;
        fn putc(n: int) { puti(n); }
        fn main() { putc(VRAM); puts("ok"); }"#;
    assert_eq!(output(takes_built_in_names), "4ok");

    let takes_the_compilers_labels = r#"
        fn _multiply() {}
        let text: int = 3;
        fn main() { _multiply(); puts("a"); puti(text * text); }"#;
    assert_eq!(output(takes_the_compilers_labels), "a9");
}

#[test]
fn strings_and_characters_have_escapes() {
    let body = r#"puts("a\t\"\'\\\n\0b"); putc('\''); show('é' as int); show("é!"[2] as int);"#;
    assert_eq!(shows(body), "a\t\"'\\\n'233 33");
}

#[test]
fn a_string_beyond_ascii_prints_as_typed_and_such_a_character_gets_a_warning() {
    assert_eq!(shows(r#"puts("perché 5 € 🦁");"#), "perché 5 € 🦁");

    let mut report = crate::source::Report::default();
    (super::LANGUAGE.build)("fn main() { putc('é'); }", &mut report).unwrap();
    let message = &report.diagnostics()[0].message;
    assert_eq!(
        message,
        "`é` is the number 233, and will not print as itself"
    );
}

#[test]
fn a_string_is_a_pointer_or_fills_an_array() {
    let text = r#"
        let names: char*[2] = ["ab", "cd"];
        const HI: char* = "hi";
        let word: char[4] = "xyz";
        fn main() {
            let own: char[3] = "ef";
            puts(names[1]); puts(HI + 1); puts(word); puts(own); puts("" + 0);
        }"#;
    assert_eq!(output(text), "cdixyzef");
}

#[test]
fn a_literal_takes_the_type_of_its_context() {
    let divided = "let u: uint = 40000 / 2; show(u as int); show((65534 / 2 / u) as int);";
    assert_eq!(shows(divided), "20000 1");

    let compared_and_shifted = "
        let u: uint = 1;
        show((65535 > u) as int);
        show(-8 / 2);
        show(((1 << 15 >> 15) + u) as int);";
    assert_eq!(shows(compared_and_shifted), "1 -4 2");

    let as_address = "let p: int* = 0; show((p == 0) as int); p = 0x7FFF; show((p < VRAM) as int);";
    assert_eq!(shows(as_address), "1 1");
}

#[test]
fn pointers_step_by_elements() {
    let text = "
        struct Trio { a: int, b: int, c: int }
        let trios: Trio[4];
        fn main() {
            let p: Trio* = trios + 3; p--; p -= 1; p.c = 5;
            puti(trios[1].c);
            puti(p - trios);
            puti(trios - (2 + p));
            puti(p as int - trios as int);
            puti(p[-1].a);
            puti((&trios[4] > p) as int);
        }";
    assert_eq!(output(text), "51-3301");
}

#[test]
fn arrays_of_arrays_are_rows() {
    let text = "
        const GRID: int[2][3] = [[1, 2, 3], [4, 5]];
        fn main() {
            let row: int[3]* = GRID;
            puti(GRID[1][0]); puti(row[0][2]); puti(GRID[1][2]); puti(GRID[1] - GRID[0]);
        }";
    assert_eq!(output(text), "4303");
}

#[test]
fn globals_may_point_at_each_other() {
    let text = "
        let a: int* = &b as int*;
        let b: int* = &a as int*;
        fn main() { puti((*a == b as int) as int); }";
    assert_eq!(output(text), "1");
}

#[test]
fn a_star_after_as_is_told_from_a_product() {
    let body = "
        let c: char = 3 as char; let n: int = 2; let p: int* = &n; VRAM[1] = 7;
        show(c as int * 2);
        show(c as int * *p);
        show(c as int * -1);
        show(c as int*(n));
        show(*(0x8002 as int* - 1));";
    assert_eq!(shows(body), "6 6 -3 6 7");
}

#[test]
fn evaluation_goes_left_to_right() {
    let text = "
        let g: int = 1;
        let a: int[4];
        fn bump() -> int { g += 1; return g; }
        fn main() {
            puti(g + bump());
            g += bump(); puti(g);
            g = 0; a[g] = bump(); puti(a[0]);
            a[bump()] += g; puti(a[2]);
        }";
    assert_eq!(output(text), "3512");
}

#[test]
fn a_waiting_value_survives_a_call_that_is_skipped() {
    let text = "
        let g: int = 40;
        fn yes() -> bool { return true; }
        fn main() { puti(g + (g > 0 || yes()) as int); puti(g + (g > 0 && yes()) as int); }";
    assert_eq!(output(text), "4141");
}

#[test]
fn recursion_keeps_each_calls_variables() {
    let text = "
        fn even(n: int) -> bool { return n == 0 || odd(n - 1); }
        fn odd(n: int) -> bool { return n != 0 && even(n - 1); }
        fn sum(n: int, a: int, b: int, c: int, d: int, e: int) -> int {
            let own: int[2] = [n, e];
            if n == 0 { return d; } else { return sum(n - 1, b, c, d, e, a) + own[0] * own[1]; }
        }
        fn main() { puti(even(1001) as int); puti(sum(3, 1, 2, 3, 4, 5)); }";
    assert_eq!(output(text), "021");
}

#[test]
fn an_endless_loop_needs_no_return_after_it() {
    let text = "
        fn f() -> int { for (;;) { while true { break; } return 4; } }
        fn main() { puti(f()); }";
    assert_eq!(output(text), "4");
}

#[test]
fn dividing_by_zero_faults_even_if_the_result_is_not_needed() {
    let expressions = [
        "1 / 0",
        "1 % z",
        "-1 / z * 0",
        "(1 / z as uint) as int",
        "0 / z",
    ];
    for expression in expressions {
        let text = format!("let z: int; fn main() {{ puti(1); let n: int = {expression}; }}");
        let outcome = testing::run(&build(&text), "");
        let fault = Fault::Program("division by zero".to_owned());
        assert_eq!(outcome.stop, Stop::Fault(fault), "{expression}");
        assert_eq!(outcome.output, "1", "{expression}");
    }
}

#[test]
fn each_form_of_an_operator_agrees_at_the_edges() {
    for shape in [Shape::Int, Shape::Uint] {
        for operator in ["*", "/", "%", ">>", "<<", "<", "<=", "!="] {
            assert_forms_agree(operator, shape);
        }
    }
}

/// An operator is compiled in three ways: on two variables, with a constant operand, which has
/// code of its own, and on two constants, which are folded.
fn assert_forms_agree(operator: &str, shape: Shape) {
    const EDGES: [u16; 14] = [
        0, 1, 2, 3, 7, 15, 16, 255, 0x4000, 0x7FFF, 0x8000, 0x8001, 0xC000, 0xFFFF,
    ];
    let type_name = shape.name();
    let mut body = format!("let a: {type_name}; let b: {type_name};");
    let mut expected = Vec::new();
    for left in EDGES {
        for right in EDGES {
            if right == 0 && matches!(operator, "/" | "%") {
                continue;
            }
            body += &format!("a = {left:#x}; b = {right:#x};");
            let result = operate(operator, shape, left, right).cast_signed();
            let forms = [
                format!("a {operator} b"),
                format!("a {operator} {right:#x}"),
                format!("({left} as {type_name}) {operator} {right:#x}"),
            ];
            for form in forms {
                body += &format!("show(({form}) as int);");
                expected.push(result.to_string());
            }
        }
    }
    assert_eq!(shows(&body), expected.join(" "), "{type_name} {operator}");
}

#[test]
fn the_starter_runs() {
    assert_eq!(output(LANGUAGE.starter), "Hello!\n");
}
