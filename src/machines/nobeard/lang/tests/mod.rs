mod debugging;
mod errors;
mod random;

use super::LANGUAGE;
use crate::machine::testing::{build, run};
use crate::machine::{Program, Stop};
use crate::machines::nobeard::MODEL;
use crate::source::Report;

/// A unit with `body` from line 2.
fn unit(body: &str) -> String {
    format!("unit T; do\n{body}\ndone T;")
}

fn compiled(body: &str) -> Program {
    build(&MODEL, &LANGUAGE, &unit(body))
}

#[track_caller]
fn printed(body: &str, input: &str) -> String {
    let outcome = run(&compiled(body), input);
    assert_eq!(outcome.stop, Stop::Halted, "{body}");
    outcome.output
}

#[test]
fn statements_print_what_they_should() {
    for (body, output) in [
        ("put(-2 * 3 + 7 % 4 - 1); put(+5, 3);", "-4  5"),
        ("int x = 1; do int x = x + 1; put(x); done put(x);", "21"),
        (
            "char c = 'a'; int i = 65535; char d = \"b\"; put(c, 2); put(i); put(d);",
            "a 65535b",
        ),
        (
            "int[3] a; a[2] = 1; a[1] = 9; int[3] b = a; a[1] = 0; put(b[b[2]]); put(b[0]);",
            "90",
        ),
        (
            "char[3] w = \"cat\"; w[0] = w[2]; put(w); put(\"\", 2); put('\"a'); put(\"'b\");",
            "tat  \"a'b",
        ),
        (
            "bool[2] b; b[1] = 'a' < 'b'; if b[1] != b[0] do put(1); done else do put(2); done",
            "1",
        ),
        (
            "if true || (1 / 0 > 0) do put(1); done if !(false && (1 / 0 > 0)) do put(2); done",
            "12",
        ),
        (
            "if true || false && false do put(1); done if 0 > -1 do done else do put(2); done",
            "1",
        ),
        ("char[2] a; a[2] = 'x'; int later; put(later);", "0"),
    ] {
        assert_eq!(printed(body, ""), output, "{body}");
    }
}

#[test]
fn a_string_is_cut_or_padded_to_its_width_in_characters() {
    for (text, outputs) in [
        ("abcd", ["", "", "abc", "abcd", "abcd  "]),
        ("äßc€", ["", "", "äßc", "äßc€", "äßc€  "]),
    ] {
        for (width, output) in ["-1", "0", "3", "4", "6"].into_iter().zip(outputs) {
            let array = format!(
                "char[{}] s = \"{text}\"; int[1] w; w[0] = {width}; put(s, w[0]);",
                text.len()
            );
            assert_eq!(printed(&array, ""), output);
            assert_eq!(printed(&format!("put(\"{text}\", {width});"), ""), output);
        }
    }
}

#[test]
fn get_tells_whether_it_read_a_number() {
    let body =
        "int a; int b; bool ok; get(a); get(b, ok); if ok do put(a - b); done else do put(a); done";
    assert_eq!([printed(body, "5 -2"), printed(body, "5 x")], ["7", "5"]);
}

#[test]
fn the_symbol_list_gives_each_name_its_place() {
    let text = unit("char c; int[2] pair; do bool c; done");
    let list = (LANGUAGE.stages[0].render)(&text, &mut Report::default()).unwrap();
    let rows: Vec<_> = list
        .lines()
        .map(|row| row.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect();
    let expected = [
        "name kind type size address level",
        "T unit - 13 0 0",
        "c variable char 1 32 1",
        "pair variable int[2] 8 33 1",
        "c variable bool 4 41 2",
    ];
    assert_eq!(rows, expected);
}
