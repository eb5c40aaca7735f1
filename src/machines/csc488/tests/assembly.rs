use super::assembled;
use crate::machine::testing::{build, errors};
use crate::machines::csc488::isa::words;
use crate::machines::csc488::{MODEL, asm, disasm};

#[test]
fn the_macros_expand() {
    for (statement, expansion) in [
        ("PUSHSTR \"a;\" ; note", &[4, 2, 2, 97, 59][..]),
        ("pushstr \"\"a\"\"", &[4, 2, 3, 34, 97, 34]),
        ("SETUPCALL 7", &[4, -32768, 4, 7]),
        ("here: JMP here", &[4, 0, 11]),
        ("BFALSE end|end:", &[4, 3, 12]),
        ("not", &[4, 0, 18]),
        ("SAVECTX 2", &[1, 2, 0, 5, 6, 2]),
        ("RESTORECTX 2 3", &[6, 2, 4, 3, 8]),
        ("RESERVE $true", &[4, 0, 4, 1, 10]),
    ] {
        assert_eq!(
            words(&assembled(statement).image.code()),
            expansion,
            "{statement}"
        );
    }
}

#[test]
fn code_comes_first_and_strings_last_in_source_order() {
    let text =
        "SECTION .library\nf: PUSHSTR \"x\"\nSECTION .code\nPUSHSTR \"\"\nPUSHSTR \"x\"\nPUSH f";
    assert_eq!(
        words(&build(&MODEL, &asm::LANGUAGE, text).image.code()),
        [4, 10, 4, 8, 4, 6, 4, 8, 1, 120, 0]
    );
}

#[test]
fn every_mistake_is_reported_with_a_hint() {
    let text = "HALT\nSECTION code\nloop: PUSH -32768\nPOPNT\nADDR 0, 1\nADDR 0\nJMP Loop\nloop:\nPUSHSTR 5\nagain";
    let expected = [
        (1, "this is in no section; put `SECTION .code` above it"),
        (
            2,
            "expected a section's name with its dot, such as `.code`, found `code`",
        ),
        (
            3,
            "this number is out of range: integers are from -32767 to 32767",
        ),
        (4, "there is no instruction `POPNT`; did you mean `POPN`?"),
        (
            5,
            "expected a number, a label, `$true` or `$false`, found `,`; operands are separated by blanks alone",
        ),
        (
            6,
            "expected a number, a label, `$true` or `$false`, found the end of the line; the form is `ADDR level offset`",
        ),
        (7, "there is no label called `Loop`; did you mean `loop`?"),
        (8, "the label `loop` is defined twice"),
        (
            9,
            "expected a string in double quotes, found `5`; the form is `PUSHSTR string`",
        ),
        (
            10,
            "there is no instruction `again`; if it is a label, put `:` after it",
        ),
    ];
    assert_eq!(
        errors(&asm::LANGUAGE, text),
        expected.map(|(line, message)| (line, message.to_owned()))
    );
}

#[test]
fn a_program_must_fit_with_its_strings() {
    let program = |length| format!("SECTION .code\nPUSHSTR \"{}\"", "x".repeat(length));
    assert_eq!(errors(&asm::LANGUAGE, &program(16_380)), []);
    let message = "the program is too large: with its strings it may have 16383 words";
    assert_eq!(
        errors(&asm::LANGUAGE, &program(16_381)),
        [(2, message.to_owned())]
    );
}

#[test]
fn the_disassembly_shows_macros_labels_and_strings() {
    let text = crate::machine::Program::disassemble(&assembled(
        "SETUPCALL 9|PUSHSTR \"hi\"|JMP f|HALT|f: SAVECTX 1",
    ));
    let lines: Vec<_> = text
        .lines()
        .map(|line| line.split(';').next().unwrap().trim())
        .collect();
    assert_eq!(
        lines.join("|"),
        "SECTION .code|SETUPCALL loc_9|PUSHSTR \"hi\"|JMP f|loc_9:|HALT|f:|SAVECTX 1"
    );
}
