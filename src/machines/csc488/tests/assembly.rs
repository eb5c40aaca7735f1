//! The words that the assembler makes, and its errors.

use super::{assembled, built};
use crate::machine::testing::errors;
use crate::machines::csc488::asm::LANGUAGE;
use crate::machines::csc488::isa::{Word, words};

#[test]
fn the_macros_expand() {
    let cases: [(&str, &[Word]); _] = [
        ("PUSHSTR \"a;\" ; note", &[4, 2, 2, 97, 59]),
        ("pushstr \"\"a\"\"", &[4, 2, 3, 34, 97, 34]),
        ("SETUPCALL 7", &[4, -32768, 4, 7]),
        ("here: JMP here", &[4, 0, 11]),
        ("BFALSE end|end:", &[4, 3, 12]),
        ("not", &[4, 0, 18]),
        ("SAVECTX 2", &[1, 2, 0, 5, 6, 2]),
        ("RESTORECTX 2 3", &[6, 2, 4, 3, 8]),
        ("RESERVE $true", &[4, 0, 4, 1, 10]),
    ];
    for (statement, expansion) in cases {
        let image = assembled(statement).image;
        assert_eq!(words(image.code()), expansion, "{statement}");
    }
}

#[test]
fn code_comes_first_and_strings_last_in_source_order() {
    let text = r#"SECTION .library
        f: PUSHSTR "x"
        SECTION .code
        PUSHSTR ""
        PUSHSTR "x"
        PUSH f"#;
    let image = built(text).image;
    assert_eq!(words(image.code()), [4, 10, 4, 8, 4, 6, 4, 8, 1, 120, 0]);
}

#[test]
fn every_mistake_is_reported_with_a_hint() {
    let text = "HALT
        SECTION code
        loop: PUSH -32768
        POPNT
        ADDR 0, 1
        ADDR 0
        JMP Loop
        loop:
        PUSHSTR 5
        again";
    // One for each line.
    let messages = [
        "this is in no section; put `SECTION .code` above it",
        "expected a section's name with its dot, such as `.code`, found `code`",
        "this number is out of range: integers are from -32767 to 32767",
        "there is no instruction `POPNT`; did you mean `POPN`?",
        "expected a number, a label, `$true` or `$false`, found `,`; \
         operands are separated by blanks alone",
        "expected a number, a label, `$true` or `$false`, found the end of the line; \
         the form is `ADDR level offset`",
        "there is no label called `Loop`; did you mean `loop`?",
        "the label `loop` is defined twice",
        "expected a string in double quotes, found `5`; the form is `PUSHSTR string`",
        "there is no instruction `again`; if it is a label, put `:` after it",
    ];
    let expected: Vec<_> = (1..).zip(messages.map(str::to_owned)).collect();
    assert_eq!(errors(&LANGUAGE, text), expected);
}

fn program_with_string_of(length: usize) -> String {
    format!("SECTION .code\nPUSHSTR \"{}\"", "x".repeat(length))
}

#[test]
fn a_program_must_fit_with_its_strings() {
    let largest = program_with_string_of(16_380);
    assert_eq!(errors(&LANGUAGE, &largest), []);

    let too_large = program_with_string_of(16_381);
    let message = "the program is too large: with its strings it may have 16383 words";
    assert_eq!(errors(&LANGUAGE, &too_large), [(2, message.to_owned())]);
}
