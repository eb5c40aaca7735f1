//! What the assembler builds, and what it says of mistakes.

use super::{assembled, words_of};
use crate::machine::testing::errors;
use crate::machines::mace::asm::{LANGUAGE, assemble};
use crate::machines::mace::isa::MEMORY_WORDS;
use crate::source::Report;
use fastrand::Rng;

#[test]
fn each_format_has_its_encoding() {
    let text = "top: ADD (R3) R1 (R2) SUBI R1 R2 #-1 LOAD R31 x BEQ top BT 2 HALT \
                .data x: .word -2 0x10 .space 1";
    let expected = [
        0x0061_100C, // ADD (R3) R1 (R2)
        0x4422_FFFF, // SUBI R1 R2 #-1
        0x93E0_0006, // LOAD R31 x
        0xDC0F_FFFD, // BEQ top
        0xC000_0002, // BT 2
        0x9800_0000, // HALT
        0xFFFF_FFFE, // -2
        16,          // 0x10
        0,           // .space 1
    ];
    assert_eq!(words_of(text), expected);
}

#[track_caller]
fn assert_same_words(relaxed: &str, strict: &str) {
    assert_eq!(words_of(relaxed), words_of(strict));
}

#[test]
fn relaxed_spellings_build_the_same_words() {
    // Letter case, commas and line ends.
    assert_same_words(".TEXT\r\nAdd r1, r2, (r3)\r\n", "ADD R1 R2 (R3)");
    // An empty section, and two labels on one statement.
    assert_same_words(
        ".data .text a: b: WRITE R1\nc: BT a BT b",
        "WRITE R1 0 BT -1 BT -2",
    );
    // Unused operands left out.
    assert_same_words(
        "NEG R1 (R2) NOTB R1 R2 RET R31 NOP",
        "NEG R1 R0 (R2) NOTB R1 R2 #0 RET R31 0 NOP",
    );
    // Repeated sections, and data labels with no colon.
    assert_same_words(
        ".data x .word 1, 2 .text LOAD R1 x .data y .space 1 .text LOAD R1 y",
        "LOAD R1 2 LOAD R1 4 .data .word 1 2 0",
    );
    // A label spelt like a mnemonic, and a label as an unused operand.
    assert_same_words(
        "Sub: BT Sub WRITE R1\nSub R1 R1 R1 WRITE R1\nend end: NOP",
        "BT 0 WRITE R1 0 SUB R1 R1 R1 WRITE R1 4 NOP",
    );
}

#[test]
fn surprising_numbers_get_a_warning() {
    let cases = [
        (".word 010", ".word 8", "octal and means 8"),
        (".word 019", ".word 1", "octal and means 1"),
        (".word 4294967297", ".word 1", "wraps round to 1"),
        ("ADDI R1 R0 #65535", "ADDI R1 R0 #-1", "wraps round to -1"),
        ("MOVA R1 0xFFFFF", "MOVA R1 -1", "wraps round to -1"),
    ];
    for (text, plain_text, warning) in cases {
        let mut report = Report::default();
        let built = assemble(text, &mut report).unwrap();
        assert_eq!(built.image.code(), words_of(plain_text));
        assert!(report.diagnostics()[0].message.contains(warning), "{text}");
    }
}

#[test]
fn each_mistake_gets_one_error_with_a_hint() {
    // These are the lines of one program, each with a part of its error.
    let mistakes = [
        ("loop: ADDI R1 R0 #65536", "does not fit 16 bits"),
        ("ADDI R1 R0 #-32769", "does not fit 16 bits"),
        ("ADD R32 R0 R0", "R0 to R31"),
        ("ADD R1 R0 #1", "write `ADDI Rd Ra #n`"),
        ("ADDI R1 R0 1", "write `ADDI Rd Ra #n`"),
        ("ADD R1 (R2) R3", "cannot be indirect"),
        ("LOAD R1", "found the end of the line"),
        ("WRIET R1 0", "did you mean `WRITE`?"),
        ("again NOP", "put `:` after it"),
        ("BT lopo", "did you mean `loop`?"),
        ("loop: NOP", "defined twice"),
        ("NOP // why", "write `/* … */`"),
        (".word 1", "put `.data` before it"),
        (".data .wrod 1", "did you mean `.word`?"),
        (".word 12ab", "is not a number"),
        (".space -1", "negative"),
        (".space 2000000000", "4096 words"),
        ("HALT", "put `.text` before it"),
    ];
    let lines = mistakes.map(|(line, _)| line);
    let found = errors(&LANGUAGE, &format!(".text {}", lines.join("\n")));
    assert_eq!(found.len(), mistakes.len(), "{found:#?}");
    for (index, (line_number, message)) in found.into_iter().enumerate() {
        let (_, expected) = mistakes[index];
        assert_eq!(line_number as usize, index + 1, "{message}");
        assert!(message.contains(expected), "{line_number}: {message}");
    }
}

#[test]
fn a_program_may_fill_the_memory_but_no_more() {
    assert_eq!(words_of("HALT .data .space 4095").len(), MEMORY_WORDS);

    let message = "this does not fit: code and data share 4096 words of memory";
    let found = errors(&LANGUAGE, &"NOP\n".repeat(5000));
    assert_eq!(found, [(4097, message.to_owned())]);
}

#[test]
fn a_program_may_not_be_empty() {
    let found = errors(&LANGUAGE, ".data .text");
    assert_eq!(found, [(1, "this program has no instructions".to_owned())]);
}

#[test]
fn a_line_is_one_stop() {
    let listing = assembled("NOP NOP\n\nHALT").debug.assembly.unwrap();
    let stops: Vec<_> = listing.stops().collect();
    assert_eq!(stops, [0, 2]);
    assert_eq!(listing.line_at(0), Some(1));
    assert_eq!(listing.line_at(1), Some(1));
    assert_eq!(listing.line_at(2), Some(3));
}

#[test]
fn any_jumble_of_tokens_builds_or_gets_an_error() {
    let vocabulary = ".data .text .word .space a b : , ( ) # - ; R1 R99 ADD NEG NOTB ADDI LOAD \
                      WRITE BT HALT 0 09 0x 99999999999999999999 é /* */ \n";
    let tokens: Vec<&str> = vocabulary.split(' ').collect();
    for seed in 0..5000 {
        let mut random = Rng::with_seed(seed);
        let mut jumble = Vec::new();
        for _ in 0..random.u8(..12) {
            jumble.push(tokens[random.usize(..tokens.len())]);
        }
        let mut report = Report::default();
        let built = assemble(&jumble.join(" "), &mut report);
        assert_eq!(built.is_none(), report.has_errors(), "{jumble:?}");
    }
}
