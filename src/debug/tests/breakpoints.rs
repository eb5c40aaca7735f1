//! Breakpoints, watchpoints and `origin`.

use super::{FACTORIAL, open, reason, run, value, values};

#[test]
fn origin_finds_the_write_that_belongs_to_this_call() {
    let mut debugger = open("f.lion", FACTORIAL);
    let found = reason(&mut debugger, "break 8 if n == 4; continue; origin rest");
    assert!(
        found.starts_with("This instruction changes rest"),
        "{found}"
    );
    assert!(found.ends_with("to 6."), "{found}");
    assert_eq!(values(&debugger, ["$line", "n"]), [7, 4]);

    let before = value(&debugger, "$steps");
    assert_eq!(
        reason(&mut debugger, "origin [0x7000]"),
        "No instruction has changed [0x7000] so far."
    );
    assert_eq!(value(&debugger, "$steps"), before);
}

#[test]
fn a_watchpoint_stops_after_the_change_and_backwards_before_it() {
    let mut debugger = open("f.lion", FACTORIAL);
    assert_eq!(
        reason(&mut debugger, "watch calls if calls == 3; continue"),
        "Watchpoint 1: calls changes from 2 to 3."
    );
    let after = value(&debugger, "$steps");

    run(&mut debugger, "continue; reverse-continue");
    assert_eq!(values(&debugger, ["$steps", "calls"]), [after - 1, 2]);

    run(&mut debugger, "disable 1; continue");
    assert_eq!(debugger.take_output(), b"1202!");
}

#[test]
fn an_edit_is_not_blamed_on_an_instruction() {
    let mut debugger = open(
        "m.asm",
        "ADDI R1 R0 #6\nSTORE R1 x\nHALT\n.data\nx: .word 0",
    );
    assert_eq!(
        reason(
            &mut debugger,
            "watch x; continue; set x = 100; reverse-continue"
        ),
        "Watchpoint 1: x changes from 0 to 6."
    );
    assert_eq!(
        reason(&mut debugger, "watch $r2; set $r2 = 9; reverse-continue"),
        "At the start of the run."
    );
}

#[test]
fn a_watched_array_names_its_element_even_before_its_declaration() {
    let source = "unit A; do\nint[3] v;\nv[1] = 4;\ndone A;";
    for commands in ["watch v; continue", "watch v[1]; continue"] {
        assert_eq!(
            reason(&mut open("a.nb", source), commands),
            "Watchpoint 1: v[1] changes from 0 to 4.",
            "{commands}"
        );
    }
}

#[test]
fn a_watched_byte_ignores_its_neighbours() {
    let source = "inc 8 la 0 32 lit 256 sto la 0 33 lit 1 stc la 0 35 lit 255 stc halt";
    assert_eq!(
        reason(&mut open("w.na", source), "watch [32]; continue; continue"),
        "Watchpoint 1: [32] changes from 256 to -16776960."
    );
}

#[test]
fn only_the_first_run_stops_on_the_breakpoint_that_it_starts_at() {
    let mut debugger = open("b.asm", "again: NOP\nBT again");
    for moment in [0, 2, 4] {
        assert_eq!(
            reason(&mut debugger, "break again; continue"),
            "Breakpoint 1."
        );
        assert_eq!(value(&debugger, "$steps"), moment);
    }
}

#[test]
fn a_condition_that_cannot_be_tested_stops_and_says_so() {
    let source = "NOP\nADDI R1 R0 #1\nHALT";
    for commands in [
        "break 2 if 1 / $r2; continue",
        "watch $r1 if 1 / $r2; continue",
    ] {
        assert_eq!(
            reason(&mut open("c.asm", source), commands),
            "Breakpoint 1: its condition cannot be tested: division by zero."
        );
    }
}

#[test]
fn a_name_that_contains_if_is_no_condition() {
    let mut debugger = open("n.asm", "NOP\niffy: NOP\nelif: NOP\nHALT");
    run(&mut debugger, "break iffy if 0; break elif; continue");
    assert_eq!(value(&debugger, "$pc"), 2);
}

#[test]
fn a_watched_local_ignores_the_same_variable_of_other_calls() {
    let mut debugger = open("f.lion", FACTORIAL);
    run(
        &mut debugger,
        "break 8 if n == 3; continue; delete; watch rest; goto 0",
    );
    assert_eq!(
        reason(&mut debugger, "continue"),
        "Watchpoint 2: rest changes to 2."
    );
    assert_eq!(reason(&mut debugger, "continue"), "The program has halted.");
}

#[test]
fn deleting_one_breakpoint_leaves_the_others() {
    let mut debugger = open("d.asm", "NOP\nNOP\nNOP\nNOP\nHALT");
    run(&mut debugger, "break 2; break 3; break 4; delete 2");
    assert_eq!(reason(&mut debugger, "continue"), "Breakpoint 1.");
    assert_eq!(reason(&mut debugger, "continue"), "Breakpoint 3.");
}

#[test]
fn a_breakpoint_follows_its_line_through_an_edit() {
    let mut debugger = open("d.asm", "NOP\nNOP\nHALT");
    run(&mut debugger, "break 2");
    debugger.session().move_breakpoint_lines(|line| line + 1);
    debugger.session().restart();
    run(&mut debugger, "continue");
    assert_eq!(values(&debugger, ["$line", "$steps"]), [3, 2]);
}

#[test]
fn a_fault_stops_a_search_that_goes_by_single_steps() {
    let mut debugger = open("f.asm", "NOP\nDIV R1 R1 R1");
    let found = reason(&mut debugger, "watch $r2; continue");
    assert_eq!(found, "Fault: division by zero.");
}

#[test]
fn a_watched_sum_belongs_to_the_call_of_its_local() {
    let mut debugger = open("f.lion", FACTORIAL);
    run(&mut debugger, "break 7 if n == 3; continue; delete");
    let found = reason(&mut debugger, "watch n + 1; continue");
    assert_eq!(found, "The program has halted.");
}
