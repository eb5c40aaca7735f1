use super::assembled;
use crate::machine::testing::errors;
use crate::machines::nobeard::{asm, disasm};

#[test]
fn capitals_commas_and_line_breaks_change_nothing() {
    assert_eq!(
        assembled(".a LV 0, 32\nJMP\n.a").image,
        assembled("lv 0 32 jmp 0").image
    );
}

#[test]
fn every_mistake_is_reported_with_a_hint() {
    let text = ".again\nlit 65536\njpm .again\nla 0\nlit -1\njmp .agian\nadd 1\njmp again\n'late'\nla 256 0x10";
    let expected = [
        (2, "`65536` is out of range: the literal is from 0 to 65535"),
        (3, "there is no instruction `jpm`; did you mean `jmp`?"),
        (
            4,
            "expected the offset, found `lit`; the form is `la DISPLACEMENT OFFSET`",
        ),
        (
            5,
            "expected the literal, found `-`; it is from 0 to 65535; `neg` makes a value negative",
        ),
        (
            6,
            "there is no label called `.agian`; did you mean `.again`?",
        ),
        (
            7,
            "expected an instruction, found `1`; `add` has no operands",
        ),
        (
            8,
            "expected the target, found `again`; a label starts with a dot: `.again`",
        ),
        (
            9,
            "expected an instruction, found `'late'`; all text goes in one string, before the first instruction",
        ),
        (
            10,
            "`256` is out of range: the displacement is from 0 to 255",
        ),
    ];
    assert_eq!(
        errors(&asm::LANGUAGE, text),
        expected.map(|(line, message)| (line, message.to_owned()))
    );
}

#[test]
fn a_program_must_fit_its_memory() {
    let full = "la 0 0\n".repeat(16_384);
    assert_eq!(assembled(&full).image.code().len(), 65_536);
    let message = "the program is too large: the program memory holds 65536 bytes";
    assert_eq!(
        errors(&asm::LANGUAGE, &format!("{full}nop\nnop")),
        [(16_385, message.to_owned())]
    );
}

#[test]
fn a_line_is_a_stop_once_a_visit() {
    let program = assembled("nop nop\nnop .spin lit 0 fjmp .spin\nlit 0 fjmp .on nop .on halt");
    assert_eq!(
        program.debug.assembly.unwrap().stops().collect::<Vec<_>>(),
        [0, 2, 3, 9]
    );
}

#[test]
fn the_disassembly_names_targets_and_keeps_addresses() {
    let mut program = assembled("'a\"' .loc_3 jmp 3 jmp 1 nop");
    program.image.segments[0].cells[6] = 0xEE;
    let text = program.disassemble();
    let words = "'a\"' .loc_3 jmp .loc_3_ # 0 .loc_3_ jmp 1 # 3 nop # 6: stands in for 0xEE";
    assert_eq!(text.split_whitespace().collect::<Vec<_>>().join(" "), words);
}
