//! How calls are recognised, and how their frames are shown.

use super::{after, assembled, example};
use crate::machine::{Console, Effects, Program, Setup, StackFrame};
use crate::machines::csc488::registers::{FIRST_DISPLAY, MSP};

/// The call depth after each change to it.
fn depths(program: &Program) -> Vec<usize> {
    let mut machine = program.boot(&Setup::default());
    let mut console = Console::default();
    let mut depths = Vec::new();
    while machine.step(&mut console, &mut Effects::default()).is_ok() {
        depths.push(machine.calls().depth());
    }
    depths.dedup();
    depths
}

/// A routine with one argument, which does nothing.
const ROUTINE: &str = "f: SAVECTX 1|RESTORECTX 1 1|BR";

#[test]
fn recursion_goes_in_and_comes_out() {
    assert_eq!(
        depths(&example("factorial.ir")),
        [0, 1, 2, 3, 4, 5, 6, 7, 6, 5, 4, 3, 2, 1, 0]
    );
}

#[test]
fn a_call_may_be_an_argument() {
    let main = "SETUPCALL outer|SETUPCALL inner|JMP on|on: PUSH 1|JMP f|inner: JMP f|outer: HALT";
    let program = assembled(&format!("{main}|{ROUTINE}"));
    assert_eq!(depths(&program), [0, 1, 0, 1, 0]);
}

#[test]
fn a_call_may_return_anywhere() {
    let program = assembled(&format!("SETUPCALL end|PUSH 1|JMP f|{ROUTINE}|end: HALT"));
    assert_eq!(depths(&program), [0, 1, 0]);
}

#[test]
fn a_routine_need_not_save_a_context() {
    let program = assembled("SETUPCALL end|JMP leaf|end: HALT|leaf: BR");
    assert_eq!(depths(&program), [0, 1, 0]);
}

#[test]
fn a_plain_jump_neither_calls_nor_returns() {
    let program =
        assembled("JMP main|main: SAVECTX 0|SETUPCALL end|JMP f|end: TROFF|HALT|f: JMP end");
    assert_eq!(depths(&program), [0, 1]);
}

#[test]
fn the_stack_view_shows_a_frame_and_its_display_register() {
    let program = assembled("PUSH 9|SETUPCALL 11|PUSH 11|JMP f|HALT|f: SAVECTX 4|PUSH 0|HALT");
    let stack = after(&program, 10).stack().unwrap();
    let main_frame = StackFrame {
        addresses: 21..22,
        routine: None,
    };
    let routine_frame = StackFrame {
        addresses: 22..27,
        routine: Some(12),
    };
    assert_eq!(stack.frames, [main_frame, routine_frame]);
    assert_eq!(stack.pointers, [(MSP, 27), (FIRST_DISPLAY + 4, 26)]);
    let notes = [
        (22..23, "result"),
        (23..24, "return address"),
        (24..25, "arguments"),
        (25..26, "saved display"),
    ];
    assert_eq!(stack.notes, notes);
}
