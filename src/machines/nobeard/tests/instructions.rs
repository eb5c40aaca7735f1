//! What each instruction does, and how it fails.

use super::{after, assembled, output_of};
use crate::machine::testing::run;
use crate::machine::{Console, Effects, Fault, Limit, Space, Stop};
use crate::machines::nobeard::registers::TOP;

fn printed(code: &str, input: &str) -> String {
    output_of(&assembled(&format!("{code} halt")), input)
}

/// The word that `code` leaves on top of the stack.
fn result_of(code: &str) -> String {
    printed(&format!("{code} lit 0 out 0"), "")
}

#[test]
fn instructions_leave_the_right_value() {
    // 2^15 × 2^15 × 2 wraps round to the smallest integer.
    const SMALLEST: &str = "lit 32768 lit 32768 mul lit 2 mul";
    for (code, value) in [
        ("lit 7 neg lit 2 div", -3),
        ("lit 7 neg lit 2 mod", -1),
        (&format!("{SMALLEST} lit 1 neg div"), i32::MIN),
        (&format!("{SMALLEST} lit 1 sub"), i32::MAX),
        ("lit 5 not", 0),
        ("'abcde' la 0 32", 40),
        ("inc 4 la 0 0 lit 100 sto la 1 5", 105),
        ("inc 4 la 0 32 lit 456 stc lc 0 32", 200),
        ("'abcd' inc 4 lvi 0 32", 0x6463_6261),
        ("'abcd' inc 4 la 0 32 lit 2 sto lci 0 32", 99),
        ("'abcd' inc 4 lit 1 lit 0 lit 3 assn lvi 0 32", 0x6362_6161),
        ("lit 9 lit 2 tjmp .on neg .on", -9),
        ("lit 9 lit 0 fjmp .on neg .on break", 9),
    ] {
        assert_eq!(result_of(code), value.to_string(), "{code}");
    }
}

#[test]
fn relations_compare_signed_numbers() {
    // For each relation, whether `x rel 2` holds for x = -1, 2 and 3.
    let rows = ["100", "110", "010", "101", "011", "001"];
    for (relation, expected) in rows.into_iter().enumerate() {
        let mut row = String::new();
        for x in ["1 neg", "2", "3"] {
            row += &result_of(&format!("lit {x} lit 2 rel {relation}"));
        }
        assert_eq!(row, expected, "rel {relation}");
    }
}

#[test]
fn output_is_padded_and_never_cut() {
    let values = "lit 10 neg lit 5 out 0 lit 123 lit 1 out 0 lit 65 lit 2 out 1 out 3";
    assert_eq!(printed(values, ""), "  -10123A \n");

    let strings = "'Grüße' lit 0 lit 7 lit 6 out 2 lit 0 lit 2 lit 1 neg out 2";
    assert_eq!(printed(strings, ""), "Grüße Gr");
}

#[test]
fn reading_an_integer_reports_whether_it_worked() {
    let read_and_print = "la 0 32 la 0 36 in 0 lv 0 32 lit 3 out 0 lv 0 36 lit 2 out 0 ";
    let code = format!("inc 8 {}", read_and_print.repeat(4));
    assert_eq!(printed(&code, "-5 x 7"), " -5 1 -5 0  7 1  7 0");
}

#[test]
fn reading_a_character_reports_whether_it_worked() {
    let read_and_print = "la 0 32 in 1 lit 0 out 0 lc 0 32 lit 0 out 1 ";
    let code = format!("inc 4 {}", read_and_print.repeat(2));
    assert_eq!(printed(&code, "q"), "1q0q");
}

#[test]
fn a_line_is_cut_or_padded_to_its_length() {
    let read_and_print = "lit 3 la 0 32 in 2 la 0 32 lit 3 lit 0 out 2 ";
    let code = format!("inc 4 {}", read_and_print.repeat(3));
    assert_eq!(printed(&code, "abcdef\nx\r\n"), "abcx     ");
}

#[test]
fn faults_name_their_cause() {
    for (code, cause) in [
        ("nop", "a `halt` is missing"),
        ("jmp 900", "only 3 bytes"),
        ("lit 65280 jmp 1", "0xFF is an unknown opcode"),
        ("lit 1 lit 0 mod", "division by zero"),
        ("lit 1 lit 1 rel 6", "`rel 6` has an unknown operand"),
        ("lit 4 neg lit 0 sto", "address -4 is out of range"),
        ("lit 65533 lit 0 sto", "4 bytes from the data address 65533"),
        (
            ".again lit 1 jmp .again",
            "the stack has left the data memory",
        ),
        (
            "lit 1 lit 50000 lit 40000 mul out 0",
            "the width 2000000000 is too large",
        ),
    ] {
        let Stop::Fault(fault) = run(&assembled(code), "").stop else {
            panic!("{code} did not fault")
        };
        assert!(fault.to_string().contains(cause), "{code}: {fault}");
    }
}

#[test]
fn an_instruction_that_faults_changes_nothing() {
    // The value's address is good, but the flag's is not.
    let mut machine = after("la 0 100 lit 1 neg in 0", 3);
    let mut console = Console::with_input(b"7");
    let result = machine.step(&mut console, &mut Effects::default());

    let message = "the data address -1 is out of range: the memory has the addresses 0 to 65535";
    assert_eq!(result, Err(Stop::Fault(Fault::Program(message.to_owned()))));
    assert_eq!(machine.register(TOP), 36);
    assert_eq!(machine.peek(Space::Data, 100), Some(0));
    assert_eq!(console.unread(), b"7");
}

#[test]
fn an_instruction_that_waits_changes_nothing() {
    let mut machine = after("la 0 100 la 0 104 in 0", 2);
    let stop = machine.run(Limit::steps(9), &mut Console::default());
    assert_eq!(stop, Stop::NeedsInput);
    assert_eq!(machine.register(TOP), 36);
    assert_eq!(machine.pc(), 8);
}

#[test]
fn popping_a_variable_is_reported() {
    for (code, pops_too_many) in [("inc 8 lit 1 neg", false), ("inc 8 lit 1 add", true)] {
        let mut effects = Effects::default();
        let result = after(code, 2).step(&mut Console::default(), &mut effects);
        assert_eq!(result, Ok(()));
        assert_eq!(effects.popped_empty_stack, pops_too_many);
    }
}
