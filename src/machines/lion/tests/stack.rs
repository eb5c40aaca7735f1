//! What the debugger is told about the stack.

use super::{assemble, example, start};
use crate::machine::{Effects, Setup, StackFrame};
use crate::machines::lion::registers::{BP, SP};

#[test]
fn popping_more_than_was_pushed_is_noticed() {
    let program = assemble("push $t0; pop $t0; pop $t0");
    let mut runner = start(&program, &Setup::default());
    let mut noticed = Vec::new();
    // Each of the three macros is two instructions.
    for _ in 0..6 {
        let mut effects = Effects::default();
        runner.step(&mut effects).unwrap();
        noticed.push(effects.popped_empty_stack);
    }
    assert_eq!(noticed, [false, false, false, false, false, true]);
}

#[test]
fn the_stack_is_cut_into_frames() {
    let program = example("towers.lasm");
    let routine = Some(program.debug.labels.named("move").unwrap().address);
    let mut runner = start(&program, &Setup::default());
    while runner.machine.calls().depth() < 3 {
        runner.step(&mut Effects::default()).unwrap();
    }
    let stack = runner.machine.stack().unwrap();

    let frames = [
        StackFrame {
            addresses: 0x10000..0x10000,
            routine: None,
        },
        StackFrame {
            addresses: 0xFFFA..0x10000,
            routine,
        },
        StackFrame {
            addresses: 0xFFF4..0xFFFA,
            routine,
        },
        StackFrame {
            addresses: 0xFFF4..0xFFF4,
            routine,
        },
    ];
    assert_eq!(stack.frames, frames);
    assert_eq!(stack.pointers, [(SP, 0xFFF4), (BP, 0xFFF8)]);
    let notes = [
        (0xFFFF..0x10000, "return address"),
        (0xFFF9..0xFFFA, "return address"),
        (0xFFF8..0xFFF9, "caller's $bp"),
        (0xFFFE..0xFFFF, "caller's $bp"),
    ];
    assert_eq!(stack.notes, notes);
}

#[test]
fn a_program_that_never_sets_the_stack_pointer_has_no_stack() {
    let machine = example("greeting.lasm").boot(&Setup::default());
    assert!(machine.stack().is_none());
}
