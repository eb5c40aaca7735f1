use super::*;
use crate::machine::testing::errors;
use crate::machines::mace::tests::assembled;

fn words(text: &str) -> Vec<Bits> {
    assembled(text).image.code().to_vec()
}

#[test]
fn each_format_has_its_encoding() {
    let text = "top: ADD (R3) R1 (R2) SUBI R1 R2 #-1 LOAD R31 x BEQ top BT 2 HALT .data x: .word -2 0x10 .space 1";
    let expected = [
        0x0061_100C,
        0x4422_FFFF,
        0x93E0_0006,
        0xDC0F_FFFD,
        0xC000_0002,
        0x9800_0000,
        0xFFFF_FFFE,
        16,
        0,
    ];
    assert_eq!(words(text), expected);
}

#[test]
fn relaxed_spellings_build_the_same_words() {
    let pairs = [
        (".TEXT\r\nAdd r1, r2, (r3)\r\n", "ADD R1 R2 (R3)"),
        (
            ".data .text a: b: WRITE R1\nc: BT a BT b",
            "WRITE R1 0 BT -1 BT -2",
        ),
        (
            "NEG R1 (R2) NOTB R1 R2 RET R31 NOP",
            "NEG R1 R0 (R2) NOTB R1 R2 #0 RET R31 0 NOP",
        ),
        (
            ".data x .word 1, 2 .text LOAD R1 x .data y .space 1 .text LOAD R1 y",
            "LOAD R1 2 LOAD R1 4 .data .word 1 2 0",
        ),
        (
            "Sub: BT Sub WRITE R1\nSub R1 R1 R1 WRITE R1\nend end: NOP",
            "BT 0 WRITE R1 0 SUB R1 R1 R1 WRITE R1 4 NOP",
        ),
    ];
    for (relaxed, strict) in pairs {
        assert_eq!(words(relaxed), words(strict), "{relaxed}");
    }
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
    for (text, plain, warning) in cases {
        let mut report = Report::default();
        assert_eq!(
            assemble(text, &mut report).unwrap().image.code(),
            words(plain)
        );
        assert!(report.diagnostics()[0].message.contains(warning), "{text}");
    }
}

#[test]
fn each_mistake_gets_one_error_with_a_hint() {
    let lines = [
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
    let found = errors(
        &ASSEMBLY,
        &format!(".text {}", lines.map(|(text, _)| text).join("\n")),
    );
    assert_eq!(found.len(), lines.len(), "{found:#?}");
    for ((line, message), (expected_line, (_, expected))) in found.iter().zip((1..).zip(lines)) {
        assert!(
            *line == expected_line && message.contains(expected),
            "{line}: {message}"
        );
    }
}

#[test]
fn a_program_may_fill_the_memory_but_not_be_empty() {
    assert_eq!(words("HALT .data .space 4095").len(), MEMORY_WORDS);
    assert_eq!(errors(&ASSEMBLY, &"NOP\n".repeat(5000))[0].0, 4097);
    assert_eq!(
        errors(&ASSEMBLY, ".data .text"),
        [(1, "this program has no instructions".to_owned())]
    );
}

#[test]
fn a_line_is_one_stop() {
    let listing = assembled("NOP NOP\n\nHALT").debug.assembly.unwrap();
    assert_eq!(listing.stops().collect::<Vec<_>>(), [0, 2]);
    assert_eq!(
        [0, 1, 2].map(|address| listing.line_at(address)),
        [Some(1), Some(1), Some(3)]
    );
}

#[test]
fn any_jumble_of_tokens_builds_or_gets_an_error() {
    let tokens: Vec<_> =
        ".data .text .word .space a b : , ( ) # - ; R1 R99 ADD NEG NOTB ADDI LOAD WRITE BT HALT 0 09 0x \
        99999999999999999999 é /* */ \n"
            .split(' ')
            .collect();
    for seed in 0..5000 {
        let mut random = fastrand::Rng::with_seed(seed);
        let text: Vec<_> = (0..random.u8(..12))
            .map(|_| tokens[random.usize(..tokens.len())])
            .collect();
        let mut report = Report::default();
        assert_eq!(
            assemble(&text.join(" "), &mut report).is_none(),
            report.has_errors(),
            "{text:?}"
        );
    }
}
