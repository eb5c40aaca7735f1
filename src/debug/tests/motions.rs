//! Stepping, in both directions, and calls.

use super::{FACTORIAL, open, reason, refusal, run, value, values};
use crate::debug::{Direction, Motion, Progress, Stride};
use crate::machine::Limit;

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

#[test]
fn a_step_of_several_strides_is_as_many_single_ones() {
    for command in [
        "step",
        "next",
        "nexti",
        "reverse-step",
        "reverse-next",
        "reverse-nexti",
    ] {
        let mut singly = open("f.lion", FACTORIAL);
        let mut at_once = open("f.lion", FACTORIAL);
        run(
            &mut singly,
            &format!("advance 8; {command}; {command}; {command}"),
        );
        run(
            &mut at_once,
            &format!("advance 8; {command} 3; {command} 0"),
        );
        assert_eq!(
            value(&at_once, "$steps"),
            value(&singly, "$steps"),
            "{command}"
        );
    }
}

#[test]
fn nexti_goes_over_a_call_and_stepi_into_it() {
    let source = "ADDI R31 R0 #4096\nJSR R31 f\nHALT\nf: NOP\nRET R31 0";
    let mut debugger = open("c.asm", source);
    run(&mut debugger, "stepi 2");
    assert_eq!(value(&debugger, "$pc"), 3);
    run(&mut debugger, "goto 1; nexti");
    assert_eq!(values(&debugger, ["$pc", "$steps"]), [2, 4]);
    run(&mut debugger, "reverse-nexti");
    assert_eq!(value(&debugger, "$steps"), 1);
}

#[test]
fn a_motion_ends_at_the_limit_the_halt_or_the_start() {
    let mut debugger = open("l.asm", "NOP\nNOP\nNOP\nHALT");
    debugger.set_max_steps(2);
    for command in ["continue", "goto 0; goto 3"] {
        assert_eq!(reason(&mut debugger, command), "Stopped at the limit.");
        assert_eq!(value(&debugger, "$steps"), 2);
    }
    debugger.set_max_steps(100);
    assert_eq!(reason(&mut debugger, "goto 50"), "The program has halted.");
    assert_eq!(debugger.session().stops(), [2, 4]);
    assert_eq!(
        reason(&mut debugger, "reverse-stepi 9"),
        "At the start of the run."
    );
}

#[test]
fn a_game_is_paced_and_rewound_by_frames() {
    let source = ".again\nlw $t0, 0x8000($zero)\nadd $t1, $t1, $sp\njmp [.again]";
    let mut debugger = open("g.lasm", source);
    let session = debugger.session();
    session.start(Motion::Continue(Direction::Forward)).unwrap();
    let pace = Limit {
        steps: u64::MAX,
        frames: 5,
    };
    while session.advance_at_pace(pace) == Progress::Working {}
    assert_eq!(session.advance_at_pace(pace), Progress::OnPace);
    assert_eq!(session.machine().counters().frames, 5);
    assert!(session.is_running());

    session.rewind_frames(2);
    assert_eq!(session.machine().counters().frames, 3);
    assert_eq!(session.last_frames(10).len(), 4);
    assert_eq!(session.last_frames(2).len(), 2);
    // It stands at the very start of that frame.
    run(&mut debugger, "reverse-stepi");
    assert_eq!(value(&debugger, "$frames"), 2);
}

#[test]
fn going_back_by_instructions_stops_at_a_breakpoint_on_the_way() {
    let mut debugger = open("l.asm", "NOP\nNOP\nNOP\nNOP\nHALT");
    let found = reason(&mut debugger, "stepi 4; break 3; reverse-stepi 4");
    assert_eq!(found, "Breakpoint 1.");
    assert_eq!(value(&debugger, "$steps"), 2);
}

#[test]
fn stepi_runs_one_instruction_of_a_line_that_has_several() {
    let mut debugger = open("f.lion", FACTORIAL);
    run(&mut debugger, "advance 3");
    let before = value(&debugger, "$steps");
    run(&mut debugger, "stepi");
    assert_eq!(values(&debugger, ["$steps", "$line"]), [before + 1, 3]);
}

/// A slice ends after 500,000 instructions at full speed, and after 20,000 single steps.
#[test]
fn a_call_that_is_stepped_over_runs_at_full_speed() {
    let source = "\
fn spin() {
    for (let a: int = 0; a < 30; a++) { for (let b: int = 0; b < 9000; b++) {} }
}
fn main() {
    spin();
    puti(1);
}";
    let mut debugger = open("s.lion", source);
    run(&mut debugger, "advance 5");
    let session = debugger.session();
    let next = Motion::Step(Direction::Forward, Stride::LineOverCalls, 1);
    session.start(next).unwrap();
    assert!(session.is_moving());
    let mut slices = 1;
    while session.advance() == Progress::Working {
        slices += 1;
    }
    assert!(!session.is_moving() && !session.is_running());
    assert_eq!(session.number("$line"), Ok(6));
    assert_eq!(slices, session.now().div_ceil(500_000));
}

#[test]
fn the_state_before_the_last_motion_is_kept() {
    let mut debugger = open("l.asm", "NOP\nNOP\nNOP\nHALT");
    run(&mut debugger, "stepi; stepi 2");
    assert_eq!(debugger.session().before().pc(), 1);
}

#[test]
fn only_the_latest_200_stops_are_kept() {
    let mut debugger = open("b.asm", "again: NOP\nBT again");
    run(&mut debugger, "break again");
    for _ in 0..203 {
        run(&mut debugger, "continue");
    }
    let stops = debugger.session().stops();
    assert_eq!(stops.len(), 200);
    assert_eq!(stops[0], 6);
}

#[test]
fn a_long_run_leaves_a_checkpoint_every_half_million_instructions() {
    let mut debugger = open("l.asm", "again: ADDI R1 R1 #1\nBT again");
    let one_checkpoint = debugger.history_bytes();
    assert!(one_checkpoint > 1000);
    run(&mut debugger, "goto 1700000");
    assert_eq!(debugger.history_bytes(), 4 * one_checkpoint);
    let history = debugger.session().history();
    assert_eq!(history.last_checkpoint(1_499_999), 1_000_000);
}
