//! What the assembler accepts, and its errors.

use super::assembled;
use crate::machine::Address;
use crate::machine::testing::errors;
use crate::machines::nobeard::asm::LANGUAGE;

#[test]
fn capitals_commas_and_line_breaks_change_nothing() {
    assert_eq!(
        assembled(".a LV 0, 32\nJMP\n.a").image,
        assembled("lv 0 32 jmp 0").image
    );
}

#[test]
fn every_mistake_is_reported_with_a_hint() {
    let text = ".again
        lit 65536
        jpm .again
        la 0
        lit -1
        jmp .agian
        add 1
        jmp again
        'late'
        la 256 0x10";
    // One for each line from the second on.
    let messages = [
        "`65536` is out of range: the literal is from 0 to 65535",
        "there is no instruction `jpm`; did you mean `jmp`?",
        "expected the offset, found `lit`; the form is `la DISPLACEMENT OFFSET`",
        "expected the literal, found `-`; it is from 0 to 65535; `neg` makes a value negative",
        "there is no label called `.agian`; did you mean `.again`?",
        "expected an instruction, found `1`; `add` has no operands",
        "expected the target, found `again`; a label starts with a dot: `.again`",
        "expected an instruction, found `'late'`; \
         all text goes in one string, before the first instruction",
        "`256` is out of range: the displacement is from 0 to 255",
    ];
    let expected: Vec<_> = (2..).zip(messages.map(str::to_owned)).collect();
    assert_eq!(errors(&LANGUAGE, text), expected);
}

#[test]
fn a_program_must_fit_its_memory() {
    let full = "la 0 0\n".repeat(16_384);
    assert_eq!(assembled(&full).image.code().len(), 65_536);

    let too_large = format!("{full}nop\nnop");
    let message = "the program is too large: the program memory holds 65536 bytes";
    assert_eq!(
        errors(&LANGUAGE, &too_large),
        [(16_385, message.to_owned())]
    );
}

#[test]
fn a_line_is_a_stop_once_a_visit() {
    let text = "nop nop
        nop .spin lit 0 fjmp .spin
        lit 0 fjmp .on nop .on halt";
    let listing = assembled(text).debug.assembly.unwrap();
    let stops: Vec<Address> = listing.stops().collect();
    assert_eq!(stops, [0, 2, 3, 9]);
}
