//! What each instruction does, and how it fails.

use super::assembled;
use crate::machine::testing::run;
use crate::machine::{Console, Fault, Limit, Setup, Stop};
use crate::machines::csc488::isa::Opcode;

#[test]
fn the_table_is_in_order_of_opcode() {
    for (index, &opcode) in Opcode::ALL.iter().enumerate() {
        assert_eq!(opcode as usize, index);
    }
}

#[test]
fn instructions_leave_the_right_value() {
    for (code, value) in [
        ("PUSH -7|PUSH 2|DIV", -3),
        ("PUSH 3|PUSH 10|SWAP|SUB|NEG", -7),
        ("PUSH -1|PUSH 0|LT|PUSH $false|OR", 1),
        ("PUSH 5|NOT", 0),
        ("PUSHMT", 3),
        ("ADDR 9 -2", 32767),
        ("PUSH 4|PUSH 3|DUPN|MUL|MUL", 64),
        ("PUSH 9|RESERVE 0", 9),
        ("PUSH 9|RESERVE 5|PUSH 4|POPN|POP", 9),
        ("PUSH 9000|PUSH 6|STORE|PUSH 9000|LOAD", 6),
        ("PUSH 1|PUSH 2|PUSH -5|BF", 1),
        ("SAVECTX 3|RESTORECTX 3 0|ADDR 3 0", -32767),
    ] {
        let outcome = run(&assembled(&format!("{code}|PRINTI|HALT")), "");
        assert_eq!(outcome.stop, Stop::Halted, "{code}");
        assert_eq!(outcome.output, value.to_string(), "{code}");
    }
}

#[test]
fn faults_name_their_cause() {
    for (code, cause) in [
        ("PUSH 99|JMP 1", "99 is an unknown opcode"),
        ("TROFF", "ran past its end"),
        ("PUSH 1|ADD", "underflow"),
        ("RESERVE 16378", "stack overflow"),
        (
            "PUSH -32767|PUSH 1|SUB",
            "-32768 is outside the integer range",
        ),
        ("PUSH 1|PUSH 0|DIV", "division by zero"),
        ("PUSH 2|PUSH 0|OR", "has 2 and 0"),
        ("PUSH 900|LOAD", "900 is UNDEFINED"),
        ("JMP 16384", "16384 is outside the memory"),
        ("PUSH 3|PUSH 0|STORE", "3 is in the program"),
        ("ADDR 16 0", "no display register 16"),
        ("PUSH 2|SETD 0", "cannot hold 2"),
        ("READC", "input has ended"),
    ] {
        let Stop::Fault(fault) = run(&assembled(code), "").stop else {
            panic!("{code} did not fault")
        };
        assert!(fault.to_string().contains(cause), "{code}: {fault}");
    }
}

#[test]
fn reading_an_integer_takes_the_rest_of_a_blank_line() {
    let program = assembled("READI|PRINTI|READC|PRINTI|HALT");
    assert_eq!(run(&program, " -12 \r\n\r\nA").output, "-1210");
    assert_eq!(run(&program, "5  A").output, "565");

    let message = "the input `-32768` is not an integer from -32767 to 32767";
    let fault = Fault::BadInput(message.to_owned());
    assert_eq!(run(&program, "-32768").stop, Stop::Fault(fault));
}

#[test]
fn ilimit_allows_exactly_so_many_instructions() {
    let outcome = run(&assembled("ILIMIT 1001|again: JMP again"), "");
    let fault = Fault::Program("the instruction limit that `ILIMIT` set is used up".to_owned());
    assert_eq!(outcome.stop, Stop::Fault(fault));
    assert_eq!(outcome.machine.counters().steps, 1002);
}

#[test]
fn ilimit_0_lifts_the_limit() {
    let outcome = run(&assembled("ILIMIT 1|ILIMIT 0|TROFF|HALT"), "");
    assert_eq!(outcome.stop, Stop::Halted);
}

#[test]
fn tron_traces_until_troff() {
    let mut console = Console::default();
    // A console keeps no trace until it has been asked for one.
    console.take_trace();
    let mut machine = assembled("PUSH 4|TRON|NEG|TROFF|HALT").boot(&Setup::default());
    machine.run(Limit::steps(99), &mut console);
    let lines = [
        "    3  NEG              msp 7     stack: 4",
        "    4  TROFF            msp 7     stack: -4",
    ];
    assert_eq!(console.take_trace().lines().collect::<Vec<_>>(), lines);
}
