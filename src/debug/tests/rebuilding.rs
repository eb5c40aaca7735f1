//! What a restart or a new build keeps.

use super::{open, reason, run, value};
use crate::debug::{BreakpointProblem, OnWarning, Refusal};
use crate::machine::Program;

const COUNTING: &str = "ADDI R1 R0 #1\nlast: STORE R1 x\nHALT\n.data\nx: .word 0";

fn built(text: &str) -> Program {
    open("c.asm", text).session().program().clone()
}

#[test]
fn a_restart_keeps_all_that_the_user_has_set_up() {
    let mut debugger = open("c.asm", COUNTING);
    debugger.set_max_steps(2);
    run(
        &mut debugger,
        "watch x; display x; note Look.; warnings pause; continue",
    );

    let session = debugger.session();
    assert_eq!(session.restart(), []);
    assert_eq!(session.end(), 0);
    assert_eq!(session.watch_expressions(), ["x"]);
    assert_eq!(session.note(), "Look.");
    assert_eq!(session.on_warning(), OnWarning::Pause);
    assert_eq!(
        reason(&mut debugger, "continue"),
        "Watchpoint 1: x changes from 0 to 1."
    );
    assert_eq!(reason(&mut debugger, "continue"), "Stopped at the limit.");
}

#[test]
fn a_build_of_the_same_code_keeps_the_run_and_moves_the_breakpoints() {
    let mut debugger = open("c.asm", COUNTING);
    run(&mut debugger, "break 3; stepi");
    let session = debugger.session();
    session.move_breakpoint_lines(|line| line + 1);
    assert_eq!(
        session.rebuild(built(&format!("/* Counts. */\n{COUNTING}"))),
        []
    );
    assert_eq!(session.now(), 1);
    run(&mut debugger, "continue");
    assert_eq!(value(&debugger, "$pc"), 2);
}

#[test]
fn a_build_of_other_code_starts_afresh_and_says_what_it_lost() {
    let mut debugger = open("c.asm", COUNTING);
    run(&mut debugger, "break 3; watch x; stepi");
    let session = debugger.session();
    let problems = session.rebuild(built("HALT"));
    assert_eq!(session.now(), 0);
    assert_eq!(
        problems[0].to_string(),
        "Watchpoint 2 is gone: there is no variable or label `x`."
    );
    assert_eq!(
        problems[1..],
        [BreakpointProblem::Unbound(1, Refusal::NoCodeFrom(3))]
    );
    assert_eq!(
        run(&mut debugger, "info breakpoints"),
        "1: line 3 (no code)"
    );
}
