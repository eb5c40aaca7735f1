//! What instructions do to the machine: arithmetic, memory, the stack, system calls and faults.

use super::{HALT, assembled};
use crate::machine::testing::{Outcome, run};
use crate::machine::{Console, Limit, Setup, Stop};
use crate::machines::riscv::memory_map::FIRST_STACK_POINTER;
use crate::machines::riscv::registers::Register;

/// Runs `text`, with a halt after it.
#[track_caller]
fn finished(text: &str, input: &str) -> Outcome {
    let outcome = run(&assembled(&format!("{text}\n.text\n{HALT}")), input);
    assert_eq!(outcome.stop, Stop::Halted, "{text}");
    outcome
}

#[track_caller]
fn a0_after(text: &str) -> i32 {
    let machine = finished(text, "").machine;
    machine.register(Register::A0.0).cast_signed()
}

#[test]
fn arithmetic_is_right_at_its_edges() {
    let cases = [
        ("add", i32::MAX, 1, i32::MIN),
        ("sub", i32::MIN, 1, i32::MAX),
        ("slt", -1, 0, 1),
        ("sltu", -1, 0, 0),
        ("and", 0b1100, 0b1010, 0b1000),
        ("or", 0b1100, 0b1010, 0b1110),
        ("xor", 0b1100, 0b1010, 0b0110),
        ("sll", 1, 33, 2),
        ("srl", -1, 28, 15),
        ("sra", -16, -30, -4),
        ("mul", 0x10001, 0x10000, 0x10000),
        ("mulh", -1, -1, 0),
        ("mulh", i32::MIN, 2, -1),
        ("mulhu", -1, -1, -2),
        ("mulhsu", -1, -1, -1),
        ("mulhsu", 2, -1, 1),
        ("div", -7, 2, -3),
        ("div", 7, 0, -1),
        ("div", i32::MIN, -1, i32::MIN),
        ("divu", -1, 2, i32::MAX),
        ("divu", 7, 0, -1),
        ("rem", -7, 2, -1),
        ("rem", -7, 0, -7),
        ("rem", i32::MIN, -1, 0),
        ("remu", -1, 10, 5),
        ("remu", 7, 0, 7),
    ];
    for (mnemonic, left, right, result) in cases {
        let text = format!("li t0, {left}; li t1, {right}; {mnemonic} a0, t0, t1");
        assert_eq!(a0_after(&text), result, "{text}");
    }
}

#[test]
fn immediates_jumps_and_loads_leave_what_they_should() {
    let cases = [
        ("li x0, 5; mv a0, x0", 0),
        ("li a0, 5; sltiu a0, a0, -1", 1),
        ("li a0, 5; slti a0, a0, -1", 0),
        ("li a0, -1; andi a0, a0, -16", -16),
        ("nop; auipc a0, 1", 0x2004),
        ("jal a0, next; next:", 0x1004),
        // The target's lowest bit is dropped, and the base is read before it is written.
        ("la a0, next; jalr a0, 1(a0); ebreak; next:", 0x100C),
        ("li t0, -1; bltu t0, x0, over; li a0, 1; over:", 1),
        ("li t0, -1; blt t0, x0, over; li a0, 1; over:", 0),
        ("lb a0, at; .data; at: .byte 0x80", -128),
        ("lbu a0, at; .data; at: .byte 0x80", 128),
        ("lh a0, at; .data; .byte 0; at: .half 0x8001", -32767),
        ("lhu a0, at; .data; at: .half 0x8001", 32769),
        ("li t0, -1; sh t0, 1(sp); lw a0, 0(sp)", 0x00FF_FF00),
    ];
    for (text, result) in cases {
        assert_eq!(a0_after(text), result, "{text}");
    }
}

#[test]
fn code_can_be_written_and_data_can_be_run() {
    let rewritten = "lw t0, new; sw t0, old, t1; old: li a0, 1; .data; new: li a0, 2";
    assert_eq!(a0_after(rewritten), 2);
    assert_eq!(a0_after("call away; .data; away: li a0, 3; ret"), 3);
}

#[test]
fn system_calls_print_read_and_give_an_exit_code() {
    let text = "li a7, 5; ecall; li a7, 1; ecall
        li a0, 0x141; li a7, 11; ecall
        li a7, 12; ecall; ecall; li a7, 93; ecall";
    let outcome = finished(text, "-12\n");
    assert_eq!(outcome.output, "int value? >-12A");
    assert_eq!(outcome.machine.exit_code(), Some(-1));
}

#[test]
fn faults_name_their_cause_and_change_nothing() {
    // A program that faults after one step, its input, and a part of the message.
    let cases = [
        ("nop", "", "ran past its last instruction"),
        ("jr x0", "", "jumped to address 0x0"),
        ("nop; .word 0x0F, 0", "", "no `fence`"),
        ("nop; .word 0xC0002573, 0", "", "control and status"),
        (
            "nop; lw a0, 0(x0)",
            "",
            "cannot read the word at address 0x0",
        ),
        ("nop; sw sp, 1(sp)", "", "runs past the end of its segment"),
        ("li a7, 4; ecall", "", "there is no system call 4"),
        ("li a7, 5; ecall", "", "the input has ended"),
        ("li a7, 5; ecall", "1x", "`1x`"),
    ];
    for (text, input, cause) in cases {
        let outcome = run(&assembled(text), input);
        let Stop::Fault(fault) = outcome.stop else {
            panic!("{text}: {:?}", outcome.stop);
        };
        assert!(fault.to_string().contains(cause), "{text}: {fault}");
        assert_eq!(outcome.machine.counters().steps, 1, "{text}");
        assert_eq!(outcome.machine.register(Register::A0.0), 0, "{text}");
    }
}

#[test]
fn the_stack_grows_a_page_at_a_time_up_to_its_limit() {
    assert_eq!(a0_after("li t0, 0x7FFFE000; li a0, 1; lw a0, 0(t0)"), 0);

    let too_far = run(&assembled("li t0, 0x7FFFDFFF; lb a0, 0(t0)"), "");
    assert!(format!("{:?}", too_far.stop).contains("outside the memory"));

    let endless = run(&assembled("f: addi sp, sp, -64; sw ra, 0(sp); call f"), "");
    let message = format!("{:?}", endless.stop);
    assert!(message.contains("stack overflow: the stack has grown to 4096 kB"));
}

#[test]
fn a_frame_reaches_from_its_call_to_the_next() {
    let text = "call outer
        outer: addi sp, sp, -16; sw ra, 8(sp); call inner
        inner: addi sp, sp, -4; ebreak";
    let mut machine = assembled(text).boot(&Setup::default());
    let stop = machine.run(Limit::steps(99), &mut Console::default());
    assert_eq!(stop, Stop::Break);

    let top = FIRST_STACK_POINTER;
    let view = machine.stack().unwrap();
    let frames = view.frames.iter();
    let extents: Vec<_> = frames.map(|frame| frame.addresses.clone()).collect();
    assert_eq!(extents, [top..top, top - 16..top, top - 20..top - 16]);
    assert_eq!(view.notes, [(top - 8..top - 4, "return address")]);
}
