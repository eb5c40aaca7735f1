//! The profile, the warnings and the trace.

use super::{ECHO, FACTORIAL, assert_rows, open, run, value};
use crate::debug::trace_csv;

const SLIPS: &str = "NOP\nLOAD R1 500\nSTORE R1 501\nLOAD R1 501\nSTORE R0 0\nHALT";

#[test]
fn slips_are_listed_once_each() {
    let listed = run(&mut open("s.asm", SLIPS), "continue; warnings");
    let expected = "In the run's 6 instructions:\n\
        step 1, pc 1, line 2: reads address 500, which nothing has written\n\
        step 4, pc 4, line 5: writes to address 0, which holds code";
    assert_eq!(listed, expected);

    let listed = run(&mut open("s.na", "lit 1 add halt"), "continue; warnings");
    assert!(listed.ends_with("pops more than was pushed"), "{listed}");

    let listed = run(&mut open("f.lion", FACTORIAL), "continue; warnings");
    assert!(listed.ends_with("No warnings."), "{listed}");
}

#[test]
fn a_warning_can_pause_before_its_instruction() {
    let mut debugger = open("s.asm", SLIPS);
    run(&mut debugger, "warnings pause");
    for moment in [1, 4, 6] {
        run(&mut debugger, "continue");
        assert_eq!(value(&debugger, "$steps"), moment);
    }
}

/// The first column of the profile's row for `line`.
fn visits<'a>(profile: &'a str, line: &str) -> &'a str {
    let row = profile.lines().find(|row| row.ends_with(line)).unwrap();
    row.trim().split("  ").next().unwrap()
}

#[test]
fn the_profile_counts_lines_and_forgets_an_abandoned_future() {
    let mut debugger = open("f.lion", FACTORIAL);
    let profile = run(&mut debugger, "continue; profile");
    assert_eq!(visits(&profile, "3: calls += 1;"), "9");

    let profile = run(&mut debugger, "goto 0; advance 4; set calls = 7; profile");
    assert_eq!(visits(&profile, "3: calls += 1;"), "1");
    assert_eq!(visits(&profile, "5: return 1;"), "never run");
}

#[test]
fn a_loop_that_only_waits_is_counted_exactly_without_being_followed() {
    let source = "
        li $t0, 9
        sw $t0, 0x8810($zero)
        .wait
        lw $t0, 0x8810($zero)
        nop
        bne $t0, $zero, [.wait]
        hlt";
    let mut debugger = open("w.lasm", source);
    run(&mut debugger, "continue; profile");
    let session = debugger.session();
    let counters = session.machine().counters();
    let turns = (counters.steps - 3) / 3;
    let executions = [2, 4, 6, 8, 10].map(|pc| session.profile().at(pc).executions);
    assert_eq!(executions, [1, turns, turns, turns, 1]);
    assert_eq!(session.profile().total_cycles(), counters.cycles);
    assert!(session.analysis_effort() < counters.steps / 10);
}

#[test]
fn the_trace_shows_what_each_instruction_changed() {
    let mut debugger = open("t.lasm", "li $t0, -5\nsw $t0, 100($zero)\nhlt");
    run(&mut debugger, "stepi 2");
    let entries = debugger.session().trace(9);
    let changes: Vec<String> = entries
        .iter()
        .map(|entry| entry.changes.to_string())
        .collect();
    assert_eq!(changes, ["$t0: 0 → -5", "[100]: 0 → -5"]);
}

#[test]
fn a_long_change_is_cut_short_and_a_trace_can_be_exported() {
    let mut debugger = open("d.ir", "SECTION .code\nPUSH 7\nPUSH 12\nDUPN\nHALT");
    run(&mut debugger, "stepi 3");
    let entries = debugger.session().trace(3);
    let changes = entries[2].changes.to_string();
    assert_eq!(changes.matches('→').count(), 8);
    assert!(changes.ends_with("[14]: UNDEFINED → 7, …"), "{changes}");

    let csv = String::from_utf8(trace_csv(&entries[..1])).unwrap();
    let rows = Vec::from_iter(csv.trim_start_matches('\u{FEFF}').lines());
    assert_eq!(
        rows,
        [
            "step,address,line,instruction,changes",
            r#"0,0,2,PUSH 7,"[6]: UNDEFINED → 7, msp: 6 → 7""#
        ]
    );
}

#[test]
fn the_profile_gives_routines_and_lines_their_own_cycles() {
    let mut debugger = open("f.lion", FACTORIAL);
    let profile = run(&mut debugger, "break 5; continue; stepi; profile");
    let expected = [
        "In the run's 87 instructions:",
        "instructions       cycles  routine",
        "          79          312  factorial",
        "           7           27  main",
        "           1            3  (top level)",
        "  executions       cycles  line",
        "           5          180  2: fn factorial(n: int) -> int {",
        "           5           60  3: calls += 1;",
    ];
    assert_eq!(Vec::from_iter(profile.lines().take(8)), expected);
    assert_eq!(debugger.session().profile().peak(), 5);
}

#[test]
fn one_instruction_warns_once_of_each_kind_and_not_of_what_the_user_wrote() {
    let source = "ADDI R2 R0 #500\nagain: ADD R1 R0 (R2)\nADDI R2 R2 #1\nBT again";
    let expected = [
        "In the run's 12 instructions:",
        "step 4, pc 1, line 2: reads address 501, which nothing has written",
    ];
    assert_rows(
        &mut open("w.asm", source),
        "set [500] = 1; goto 12; warnings",
        &expected,
    );
}

#[test]
fn the_moments_of_input_and_output_are_known() {
    let mut debugger = open("e.asm", ECHO);
    run(
        &mut debugger,
        "input 5; continue; input 0; continue; profile",
    );
    let session = debugger.session();
    // `READ` prints its prompt.
    assert_eq!(session.output_moments(), [0, 3, 5, 8]);
    assert_eq!(Vec::from_iter(session.event_moments()), [0, 5]);
}

#[test]
fn two_instructions_that_make_the_same_slip_are_both_listed() {
    let expected = [
        "In the run's 3 instructions:",
        "step 0, pc 0, line 1: reads address 500, which nothing has written",
        "step 1, pc 1, line 2: reads address 500, which nothing has written",
    ];
    let mut debugger = open("w.asm", "LOAD R1 500\nLOAD R2 500\nHALT");
    assert_rows(&mut debugger, "continue; warnings", &expected);
}

#[test]
fn warnings_can_be_made_quiet_again() {
    let mut debugger = open("s.asm", SLIPS);
    run(&mut debugger, "warnings pause; warnings quiet; continue");
    assert_eq!(value(&debugger, "$steps"), 6);
}

#[test]
fn an_edit_counts_as_a_write_only_from_its_own_moment() {
    let source = "LOAD R1 500\nLOAD R1 500\nHALT";
    let expected = [
        "In the run's 3 instructions:",
        "step 0, pc 0, line 1: reads address 500, which nothing has written",
    ];
    let commands = "stepi; set [500] = 1; continue; warnings";
    assert_rows(&mut open("w.asm", source), commands, &expected);
}

#[test]
fn output_beyond_the_analysis_is_placed_at_the_next_checkpoint() {
    let source = "WRITE R1 0\nagain: ADDI R1 R1 #1\nBT again";
    let mut debugger = open("o.asm", source);
    run(&mut debugger, "goto 1600000");
    assert_eq!(debugger.session().output_moments(), [500_000]);
}

#[test]
fn the_moments_of_endless_output_are_thinned_evenly() {
    let mut debugger = open("o.asm", "again: WRITE R1 0\nBT again");
    run(&mut debugger, "goto 20000; profile");
    let moments = debugger.session().output_moments();
    assert!((1000..=2000).contains(&moments.len()), "{}", moments.len());
    assert!(moments[moments.len() - 1] > 19_900);
}
