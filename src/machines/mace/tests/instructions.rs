//! What instructions do to the machine: the PSW, the console, the stack, and faults.

use super::{assembled, program_of};
use crate::machine::testing::run;
use crate::machine::{Console, Effects, Fault, Limit, Place, Setup, StackFrame, Stop};
use crate::machines::mace::isa::MEMORY_WORDS;

#[test]
fn xpsw_keeps_any_four_bits() {
    for value in 0..32 {
        let text = format!("ADDI R1 R0 #{value} XPSW R1 XPSW R1 WRITE R1 HALT");
        let outcome = run(&assembled(&text), "");
        assert_eq!(outcome.output, format!("{}\n", value & 0b1111));
    }
}

#[test]
fn faults_name_their_cause_and_change_nothing() {
    // A program that faults after one step, its input, and a part of the message.
    let cases = [
        ("NOP DIV R1 R1 R0", "", "division by zero"),
        ("NOP LOAD R1 4096", "", "address 4096 is outside"),
        ("NOP JSR R31 0", "", "the stack pointer R31 is 0"),
        ("NOP SPCL R1 R1 R1", "", "reserved"),
        ("NOP", "", "needs a `HALT`"),
        ("BT -3", "", "jumped to address -3"),
        ("NOP READ R1", "", "the input has ended"),
        ("NOP READ R1", "1x", "`1x`"),
        ("NOP READ R1", "2147483648", "fits 32 bits"),
    ];
    for (text, input, cause) in cases {
        let outcome = run(&assembled(text), input);
        let Stop::Fault(fault) = outcome.stop else {
            panic!("{text}: {:?}", outcome.stop);
        };
        assert!(fault.to_string().contains(cause), "{text}: {fault}");
        assert_eq!(outcome.machine.counters().steps, 1, "{text}");
        assert_eq!(outcome.machine.register(1), 0, "{text}");
        assert_eq!(outcome.machine.register(31), 0, "{text}");
    }
}

#[test]
fn a_full_memory_of_code_runs_off_its_end() {
    let outcome = run(&program_of(vec![0; MEMORY_WORDS]), "");
    let message = "the program ran past its last word without halting: it needs a `HALT`";
    assert_eq!(
        outcome.stop,
        Stop::Fault(Fault::Program(message.to_owned()))
    );
    assert_eq!(outcome.machine.counters().steps, 4096);
}

#[test]
fn read_prompts_once_and_waits() {
    let mut machine = assembled("READ R1 WRITE R1 HALT").boot(&Setup::default());
    let mut console = Console::default();
    let limit = Limit::steps(99);
    assert_eq!(machine.run(limit, &mut console), Stop::NeedsInput);

    console.feed(b" -12\n");
    assert_eq!(machine.run(limit, &mut console), Stop::Halted);
    assert_eq!(console.take_output(), b"int value? >-12\n");
    assert_eq!(machine.pc(), 2);
    assert_eq!(machine.counters().steps, 3);
}

#[test]
fn the_stack_has_a_frame_for_each_call() {
    let program = assembled(
        "   ADDI R9 R0 #4096
            SUBI R9 R9 #1
            JSR R9 a
            HALT
         a: SUBI R9 R9 #2
            JSR R9 b
         b: HALT",
    );
    let machine = run(&program, "").machine;
    let stack = machine.stack().unwrap();
    let frames = [
        StackFrame {
            addresses: 4095..4096,
            routine: None,
        },
        StackFrame {
            addresses: 4092..4095,
            routine: Some(4),
        },
        StackFrame {
            addresses: 4091..4092,
            routine: Some(6),
        },
    ];
    let notes = [
        (4094..4095, "return address"),
        (4091..4092, "return address"),
    ];
    assert_eq!(stack.frames, frames);
    assert_eq!(stack.notes, notes);
    assert_eq!(stack.pointers, [(9, 4091)]);
    assert_eq!(machine.regions()[1].addresses, 7..4096);
}

#[test]
fn a_program_with_no_call_has_no_stack() {
    let machine = run(&assembled("HALT"), "").machine;
    assert_eq!(machine.stack(), None);
}

#[test]
fn a_return_with_no_call_is_reported() {
    let mut machine = assembled("RET R1").boot(&Setup::default());
    let mut effects = Effects::default();
    machine.step(&mut Console::default(), &mut effects).unwrap();
    assert!(effects.popped_empty_stack);
    let (place, _value) = effects.reads[0];
    assert_eq!(place, Place::cell(0));
}
