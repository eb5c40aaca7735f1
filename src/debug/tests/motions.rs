//! Stepping, in both directions, and calls.

use super::{FACTORIAL, open, reason, refusal, run, value, values};

#[test]
fn lines_step_into_over_and_out_both_ways() {
    let mut debugger = open("f.lion", FACTORIAL);
    let line_and_calls_after = [
        ("next", [11, 0]),
        ("step", [3, 0]),
        ("next 3", [8, 5]),
        ("reverse-step", [8, 5]),
        ("finish; next; reverse-next", [7, 1]),
        ("reverse-finish", [11, 0]),
        ("advance 14", [14, 9]),
    ];
    for (commands, expected) in line_and_calls_after {
        run(&mut debugger, commands);
        assert_eq!(
            values(&debugger, ["$line", "calls"]),
            expected,
            "{commands}"
        );
    }
}

#[test]
fn next_does_not_fall_into_a_second_call_on_the_callers_line() {
    let mut debugger = open("f.lion", FACTORIAL);
    run(&mut debugger, "advance 13; step; next 3; next");
    assert_eq!(value(&debugger, "$line"), 14);
}

#[test]
fn an_outer_frame_shows_its_own_variables() {
    let mut debugger = open("f.lion", FACTORIAL);
    let calls = run(&mut debugger, "break 5; continue; backtrace");
    assert_eq!(calls.matches("factorial").count(), 5);
    assert!(calls.contains("main, line 11"), "{calls}");

    run(&mut debugger, "up 3");
    assert_eq!(values(&debugger, ["n", "$line"]), [4, 7]);
    assert_eq!(
        refusal(&mut debugger, "print rest"),
        "`rest` is not in scope here"
    );

    run(&mut debugger, "delete; finish; next");
    assert_eq!(values(&debugger, ["n", "rest"]), [5, 24]);
}

#[test]
fn a_fault_in_the_runtime_selects_the_line_that_called_it() {
    let source = "\
let zero: int;
fn main() {
    let a: int = 4 + zero;
    puti(a / zero);
    puti(a);
}";
    let mut debugger = open("d.lion", source);
    assert_eq!(
        reason(&mut debugger, "continue"),
        "Fault: division by zero."
    );
    assert_eq!(values(&debugger, ["$line", "a"]), [4, 4]);
}

#[test]
fn a_break_instruction_pauses_both_ways_but_not_a_jump() {
    let mut debugger = open("b.na", "nop break nop nop halt");
    let moment_after = [
        ("continue", 2),
        ("continue", 5),
        ("reverse-continue", 2),
        ("reverse-continue", 0),
        ("goto 4", 4),
    ];
    for (command, moment) in moment_after {
        run(&mut debugger, command);
        assert_eq!(value(&debugger, "$steps"), moment, "{command}");
    }
}
