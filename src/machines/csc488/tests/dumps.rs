//! The other texts that the course's groups have: dumps and listings, and the machine of 2017.

use crate::Debugger;
use crate::machine::testing::{errors, run};
use crate::machine::{Program, Stop};
use crate::machines::csc488::asm::LANGUAGE;
use crate::open::{Origin, open_program};

/// It starts at 1, prints 42, and overwrites its own first word.
const DUMP: &str = "\
Begin Code Generation
memory[ 0 .. 0 ] = not an instruction: 104    memory[ 1 .. 2 ] = PUSH 42
memory[ 3 .. 3 ] = PRINTI                     memory[ 4 .. 5 ] = PUSH 0
memory[ 6 .. 7 ] = PUSH UNDEFINED             memory[ 8 .. 8 ] = POP
memory[ 9 .. 10 ] = PUSH 5                    memory[ 11 .. 11 ] = STORE
memory[ 12 .. 12 ] = HALT
Start Execution  pc = 1, msp = 13, mlp = 8191
42
End Execution
";

fn opened(text: &str) -> Program {
    let origin = Origin::Memory {
        name: "out.txt",
        bytes: text.as_bytes(),
    };
    open_program(origin, None).unwrap().program
}

#[test]
fn only_the_machine_of_2017_lets_a_program_change_its_code() {
    let outcome = run(&opened(DUMP), "");
    assert_eq!(outcome.output, "42");
    assert_eq!(outcome.stop, Stop::Halted);

    let later = run(&opened(&DUMP.replace("8191", "16383")), "");
    assert_eq!(later.output, "42");
    assert!(matches!(later.stop, Stop::Fault(_)));
}

#[test]
fn letter_case_and_line_ends_make_no_difference() {
    let shouted = DUMP.to_uppercase().replace('\n', "\r\n");
    assert_eq!(opened(&shouted).image, opened(DUMP).image);
    let pasted = DUMP.replace("Start Execution ", "Start\u{A0}Execution\u{A0}");
    assert_eq!(opened(&pasted).image, opened(DUMP).image);
}

#[test]
fn a_dump_disassembles_to_one_of_the_same_program_and_machine() {
    let program = opened(DUMP);
    let again = opened(&program.disassemble());
    assert_eq!(again.image, program.image);
    assert_eq!(again.model.id, program.model.id);
}

#[test]
fn a_session_keeps_the_start_and_the_year_of_its_machine() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("dump.cyclescope");
    let mut debugger = Debugger::from_bytes("out.txt", DUMP.as_bytes()).unwrap();
    debugger.execute("continue").unwrap();
    debugger
        .execute(&format!("save {}", path.display()))
        .unwrap();

    let mut restored = Debugger::open(&path).unwrap();
    assert_eq!(restored.evaluate("[0]"), Ok(5));
    restored.execute("goto 0").unwrap();
    assert_eq!(restored.evaluate("$pc"), Ok(1));
}

#[test]
fn a_damaged_entry_is_an_error_on_its_line() {
    let cases = [
        ("PUSH 42", "PUSJ 42", 2, "there is no instruction `PUSJ`"),
        ("PUSH 42", "PUSH 40000", 2, "`40000` is no number"),
        ("PUSH 0", "PUSH", 3, "should have 2"),
        ("4 .. 5", "4 .. 6", 3, "not those of 2 words"),
        ("12 .. 12", "9000 .. 9000", 6, "does not fit"),
        ("msp = 13", "msp = 5", 7, "within the program"),
        ("pc = 1", "pc = 9000", 7, "outside the memory"),
    ];
    for (right, wrong, expected_line, cause) in cases {
        let found = errors(&LANGUAGE, &DUMP.replace(right, wrong));
        let [(line, message)] = &found[..] else {
            panic!("{wrong}: {found:?}");
        };
        assert_eq!(*line, expected_line, "{wrong}");
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_listing_needs_no_section_and_has_two_more_kinds_of_comment() {
    let listing = "% by hand\nPUSH UNDEFINED # room\nPUSH -32768\nPUSH 7 % seven\nPRINTI\nHALT\n";
    assert_eq!(run(&opened(listing), "").output, "7");
}

#[test]
fn the_courses_source_language_is_refused_with_advice() {
    let error = Debugger::from_bytes("a.488", b"{ put 1 }").err().unwrap();
    assert!(error.to_string().contains("-D x"), "{error}");
}
