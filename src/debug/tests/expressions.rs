//! What expressions are worth.

use super::{open, run, value};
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
