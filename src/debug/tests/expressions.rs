//! What expressions are worth.

use super::{ECHO, assert_rows, open, refusal, run, value};
use crate::Debugger;

const POINTS: &str = r#"struct P { x: int, y: uint }
let ps: P[2];
let s: char* = "hi";
fn main() {
    ps[1].x = -2; ps[1].y = 65535;
    let p: P* = &ps[1];
    puti(p.x); puts(s);
}"#;

fn among_points() -> Debugger {
    let mut debugger = open("p.lion", POINTS);
    run(&mut debugger, "advance 7");
    debugger
}

#[test]
fn expressions_follow_c_and_the_source_types() {
    let mut debugger = among_points();
    let cases = [
        ("p.x", -2),
        ("p->y", 65535),
        ("(ps + 1).x", -2),
        ("&ps[1] == p", 1),
        ("s[1]", 105),
        ("1 + 2 * 3 << 1", 14),
        ("-7 / 2", -3),
        ("0 && 1 / 0", 0),
        ("!0 ? ~0 : 2", -1),
    ];
    for (expression, expected) in cases {
        assert_eq!(value(&debugger, expression), expected, "{expression}");
    }
    assert_eq!(
        run(&mut debugger, "print ps"),
        "= {{x: 0, y: 0}, {x: -2, y: 65535}}"
    );
    assert_eq!(run(&mut debugger, "set p.y = 'A'; p/x p.y"), "= 0x0041");
    assert!(run(&mut debugger, "info locals").contains("\"hi\""));
}

#[test]
fn every_operator_and_literal_has_its_value() {
    let debugger = open("e.asm", ECHO);
    let cases = [
        ("12 | 10", 14),
        ("12 ^ 10", 6),
        ("12 & 10", 8),
        ("0 || 2", 1),
        ("0 || 0", 0),
        ("2 || 1 / 0", 1),
        ("2 && 3", 1),
        ("2 && 0", 0),
        ("(1 == 1) + (1 == 2) * 10", 1),
        ("(1 != 1) + (1 != 2) * 10", 10),
        ("(1 < 2) + (2 < 2) * 10 + (3 < 2) * 100", 1),
        ("(1 <= 2) + (2 <= 2) * 10 + (3 <= 2) * 100", 11),
        ("(1 > 2) + (2 > 2) * 10 + (3 > 2) * 100", 100),
        ("(1 >= 2) + (2 >= 2) * 10 + (3 >= 2) * 100", 110),
        ("-16 >> 2", -4),
        ("1 << 64", 0),
        ("1 << -1", 0),
        ("10 - 3 - 2", 5),
        ("-7 % 3", -1),
        ("+4 * !5", 0),
        ("0 ? 1 : 0 ? 2 : 3", 3),
        ("0x1F + 0b101 + 1_000", 1036),
        ("true * 2 + false", 2),
        (r"'\n' + '\t' + '\r' + '\0'", 32),
        (r"'\\' - 'A'", 27),
        (".done", 5),
        ("*done == [5]", 1),
        ("&[7]", 7),
        ("$PC + $32 + $cycles + $frames", 0),
    ];
    for (expression, expected) in cases {
        assert_eq!(value(&debugger, expression), expected, "{expression}");
    }
}

const KINDS: &str = r#"struct Pair { left: int, right: char }
let flag: bool = true;
let letter: char = 'x';
let word: char[4] = "hi";
let pair: Pair;
let link: Pair*;
let many: int[70];
fn main() {
    let count: uint = 3;
    pair.left = -5;
    link = &pair;
    puti(many[count]); putc(word[0]); if flag { putc(letter); }
}"#;

fn among_kinds() -> Debugger {
    let mut debugger = open("k.lion", KINDS);
    run(&mut debugger, "advance 12");
    debugger
}

#[test]
fn variables_show_as_their_language_writes_them() {
    let mut debugger = among_kinds();
    let link = format!("link = 0x{:04X}", value(&debugger, "&pair"));
    let many = format!("many = {{{}…}}", "0, ".repeat(63));
    let expected = [
        "count = 3",
        "flag = true",
        "letter = 'x'",
        "word = \"hi\"",
        "pair = {left: -5, right: 0}",
        &link,
        &many,
    ];
    assert_rows(&mut debugger, "info locals", &expected);
    assert_rows(&mut debugger, "print *link", &["= {left: -5, right: 0}"]);
    assert_rows(&mut debugger, "print/u pair.left", &["= 65531"]);
    assert_rows(&mut debugger, "print/t 5", &["= 0b0000000000000101"]);
    assert_rows(&mut debugger, "print/c letter", &["= 'x'"]);
    assert_eq!(value(&debugger, "(link + 1) - link"), 2);
}

#[test]
fn types_have_the_names_that_the_source_gave_them() {
    let mut debugger = among_kinds();
    let session = debugger.session();
    let cases = [
        ("count", "uint"),
        ("flag", "bool"),
        ("word", "char[4]"),
        ("link", "Pair*"),
    ];
    for (variable, expected) in cases {
        let shape = session.evaluate(variable).unwrap().shape;
        assert_eq!(session.view().type_name(shape), expected);
    }
}

#[test]
fn a_value_of_the_wrong_kind_is_refused() {
    let mut debugger = among_kinds();
    let cases = [
        (
            "print pair.lfet",
            "`Pair` has no field `lfet`; did you mean `left`?",
        ),
        ("print flag.x", "only a struct has fields such as `x`"),
        ("print flag[0]", "only an array or a pointer has elements"),
        ("print pair + 1", "a `Pair` is not a number; name a field"),
        (
            "print &count",
            "that is not in memory, so it has no address",
        ),
        ("print 1 % 0", "division by zero"),
        ("set pair = 1", "set one element or field at a time"),
        (
            "set 1 = 1",
            "only a register, a word of memory or a variable can change",
        ),
        ("set count = -32769", "-32769 does not fit in 16 bits"),
    ];
    for (command, expected) in cases {
        assert_eq!(refusal(&mut debugger, command), expected);
    }
}

#[test]
fn an_address_keeps_the_type_of_what_it_points_at() {
    let mut debugger = among_kinds();
    assert_eq!(value(&debugger, "(&pair)->left"), -5);
    assert_eq!(
        run(&mut debugger, "set flag = 0; display flag"),
        "1: flag = false"
    );
}

#[test]
fn only_the_upper_half_of_memory_has_negative_addresses() {
    let mut debugger = among_kinds();
    assert_eq!(value(&debugger, "&[-32768]"), 0x8000);
    assert_eq!(
        refusal(&mut debugger, "print [-32769]"),
        "address -32769 is outside the memory, which ends at 65535"
    );
    assert_eq!(
        refusal(&mut debugger, "set count = 65536"),
        "65536 does not fit in 16 bits"
    );
}

#[test]
fn a_character_takes_one_cell_and_variables_name_their_memory() {
    let source = "unit A; do\nchar[3] c;\nint n = 1;\nc[1] = 'x';\nput(n);\ndone A;";
    let mut debugger = open("a.nb", source);
    run(&mut debugger, "advance 5");
    assert_eq!(value(&debugger, "&c[1] - &c[0]"), 1);
    let symbols = debugger.session().view().symbols();
    let symbol = symbols.iter().find(|symbol| symbol.name == "c").unwrap();
    assert_eq!(i64::from(symbol.address), value(&debugger, "&c"));
}

#[test]
fn a_local_in_memory_is_read_from_its_frame() {
    let source = "fn main() {\nlet v: int[2] = [7, 8];\nputi(v[1]);\n}";
    let mut debugger = open("v.lion", source);
    assert_rows(&mut debugger, "advance 3; print v", &["= {7, 8}"]);
}

#[test]
fn an_expression_that_the_language_would_group_otherwise_gets_a_warning() {
    let mut debugger = among_kinds();
    let warning = "Warning: the debugger has C's precedence, and reads this as `count & (1 == 0)`. \
        LION would read it as `(count & 1) == 0`. Add parentheses to say which you mean.";
    assert_rows(&mut debugger, "print count & 1 == 0", &[warning, "= 0"]);
    for command in [
        "display",
        "x",
        "watch",
        "break 12 if",
        "condition 1",
        "set flag =",
    ] {
        let reply = run(&mut debugger, &format!("{command} count & 1 == 0"));
        assert_eq!(reply.lines().next(), Some(warning), "{command}");
    }
}

#[test]
fn each_language_is_asked_how_it_groups() {
    let lion = open("p.lion", "fn main() {}");
    let lance = open("p.src", "write(1);");
    let nobeard = open("p.nb", "unit A; do putln; done A;");
    let assembly = open("p.asm", "HALT");
    let cases = [
        ("1 + 2 * 3 < 4", [false, false, false, false]),
        ("(1 & 1) == 0", [false, false, false, false]),
        ("-1 * 2 - [3].x->y", [false, false, false, false]),
        ("1 | 2 != 3", [true, false, false, false]),
        ("[1 == 2 < 3]", [true, false, true, false]),
        ("8 / -2 * 2", [false, true, true, false]),
        ("1 ? 1 < 2 && 3 : 4", [false, false, true, false]),
    ];
    let mut debuggers = [lion, lance, nobeard, assembly];
    for (text, expected) in cases {
        let warns = debuggers
            .each_mut()
            .map(|debugger| debugger.session().regrouping(text).is_some());
        assert_eq!(warns, expected, "{text}");
    }
}
