use super::{after, assembled};
use crate::machine::testing::run;
use crate::machine::{Console, Effects, Fault, Limit, Setup, Space, Stop};
use crate::machines::csc488::isa::Opcode;
use crate::machines::csc488::registers::MSP;

#[test]
fn the_table_is_in_order_of_opcode() {
    assert!(
        Opcode::all()
            .enumerate()
            .all(|(index, opcode)| index == opcode as usize)
    );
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
        assert_eq!(
            (outcome.stop, outcome.output),
            (Stop::Halted, value.to_string()),
            "{code}"
        );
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
fn the_last_word_of_the_program_can_be_rewritten() {
    // The closing `BR` runs 50 times, and then becomes a `HALT`.
    let count_down = "PUSH 51|again: PUSH 1|SUB|DUP|NOT|BFALSE on|PUSH last|PUSH 0|STORE";
    let outcome = run(
        &assembled(&format!("{count_down}|on: PUSH again|last: BR")),
        "",
    );
    assert_eq!(
        (outcome.stop, outcome.machine.counters().steps),
        (Stop::Halted, 1 + 51 * 9 + 3)
    );
}

#[test]
fn reading_an_integer_takes_the_rest_of_a_blank_line() {
    let program = assembled("READI|PRINTI|READC|PRINTI|HALT");
    assert_eq!(run(&program, " -12 \r\n\r\nA").output, "-1210");
    assert_eq!(run(&program, "5  A").output, "565");
    let fault =
        Fault::BadInput("the input `-32768` is not an integer from -32767 to 32767".to_owned());
    assert_eq!(run(&program, "-32768").stop, Stop::Fault(fault));
}

#[test]
fn ilimit_allows_exactly_so_many_instructions() {
    let outcome = run(&assembled("ILIMIT 1001|again: JMP again"), "");
    assert!(matches!(outcome.stop, Stop::Fault(_)));
    assert_eq!(outcome.machine.counters().steps, 1002);
    assert_eq!(
        run(&assembled("ILIMIT 1|ILIMIT 0|TROFF|HALT"), "").stop,
        Stop::Halted
    );
}

#[test]
fn tron_traces_until_troff() {
    let mut console = Console::default();
    console.take_trace();
    assembled("PUSH 4|TRON|NEG|TROFF|HALT")
        .boot(&Setup::default())
        .run(Limit::steps(99), &mut console);
    let lines = [
        "    3  NEG              msp 7     stack: 4",
        "    4  TROFF            msp 7     stack: -4",
    ];
    assert_eq!(console.take_trace().lines().collect::<Vec<_>>(), lines);
}

#[test]
fn a_guard_stops_before_the_write() {
    let mut machine = after(&assembled("again: PUSH 7|JMP again"), 30);
    assert!(machine.guard_memory(&[100..101, 101..102]));
    assert_eq!(
        machine.run(Limit::steps(9999), &mut Console::default()),
        Stop::Trap
    );
    assert_eq!(
        (machine.register(MSP), machine.peek(Space::Data, 100)),
        (100, Some(0x8000))
    );
}

#[test]
fn edited_code_runs_until_a_snapshot_takes_the_edit_back() {
    let mut machine = after(&assembled("PUSH 0|again: PUSH 1|ADD|JMP again|HALT"), 81);
    let before = machine.snapshot();
    machine.poke(Space::Code, 4, Opcode::Sub as u32);
    for count in [10, 30] {
        machine.run(Limit::steps(121), &mut Console::default());
        assert_eq!(machine.peek(Space::Data, 9), Some(count));
        machine.restore(&before);
    }
}

#[test]
fn explanations_have_the_live_values() {
    let program = assembled("PUSHMT|SETD 2|ADDR 2 -1|PUSH 3|LT|BFALSE end|end: HALT");
    let sentence = |steps| {
        let mut effects = Effects::default();
        after(&program, steps)
            .step(&mut Console::default(), &mut effects)
            .unwrap();
        after(&program, steps)
            .explain(Some(&effects), &program.debug.labels)
            .sentence
    };
    assert_eq!(
        [1, 2, 4, 6].map(sentence),
        [
            "Pop 13: d2 ← 13",
            "Push the address d2 − 1 = 13 − 1 = 12",
            "Pop 3 and 12, then push (12 < 3) = 0",
            "Pop 12 and 0: that is false, so jump to end",
        ]
    );
}
