use super::{after, assembled, example};
use crate::machine::{Console, Effects, Program, Setup};
use crate::machines::csc488::registers::{FIRST_DISPLAY, MSP};

/// The call depth after each change to it.
fn depths(program: &Program) -> Vec<usize> {
    let (mut machine, mut depths) = (program.boot(&Setup::default()), Vec::new());
    while machine
        .step(&mut Console::default(), &mut Effects::default())
        .is_ok()
    {
        depths.push(machine.calls().depth());
    }
    depths.dedup();
    depths
}

#[test]
fn recursion_goes_in_and_comes_out() {
    assert_eq!(
        depths(&example("factorial.ir")),
        [0, 1, 2, 3, 4, 5, 6, 7, 6, 5, 4, 3, 2, 1, 0]
    );
}

#[test]
fn calls_may_be_arguments_and_return_anywhere() {
    let routine = "f: SAVECTX 1|RESTORECTX 1 1|BR";
    let nested = "SETUPCALL outer|SETUPCALL inner|JMP on|on: PUSH 1|JMP f|inner: JMP f|outer: HALT";
    assert_eq!(
        depths(&assembled(&format!("{nested}|{routine}"))),
        [0, 1, 0, 1, 0]
    );
    assert_eq!(
        depths(&assembled(&format!(
            "SETUPCALL end|PUSH 1|JMP f|{routine}|end: HALT"
        ))),
        [0, 1, 0]
    );
    assert_eq!(
        depths(&assembled("SETUPCALL end|JMP leaf|end: HALT|leaf: BR")),
        [0, 1, 0]
    );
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
    let frames: Vec<_> = stack
        .frames
        .into_iter()
        .map(|frame| (frame.addresses, frame.routine))
        .collect();
    assert_eq!(frames, [(21..22, None), (22..27, Some(12))]);
    assert_eq!(stack.pointers, [(MSP, 27), (FIRST_DISPLAY + 4, 26)]);
    let notes = [
        (22..23, "result"),
        (23..24, "return address"),
        (24..25, "arguments"),
        (25..26, "saved display"),
    ];
    assert_eq!(stack.notes, notes);
}
