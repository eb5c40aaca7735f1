//! What the assembler makes of a text, and what it refuses.

use super::{assembled, words_of};
use crate::machine::Bits;
use crate::machine::testing::errors;
use crate::machines::riscv::asm::LANGUAGE;
use crate::machines::riscv::isa::TABLE;
use crate::machines::riscv::memory_map::Sections;
use crate::source::Report;

/// One program with every instruction. The words are those that LLVM's assembler gives for it.
const EVERY_INSTRUCTION: [(&str, Bits); TABLE.len()] = [
    ("first: addi a0, sp, -2048", 0x8001_0513),
    ("lw t0, 2047(s1)", 0x7FF4_A283),
    ("sw t6, -4(sp)", 0xFFF1_2E23),
    ("auipc gp, 0xFFFFF", 0xFFFF_F197),
    ("lui x31, 0x12345", 0x1234_5FB7),
    ("add x1, x2, x3", 0x0031_00B3),
    ("sub x1, x2, x3", 0x4031_00B3),
    ("beq a0, a1, first", 0xFEB5_02E3),
    ("bne a0, a1, first", 0xFEB5_10E3),
    ("blt a0, a1, first", 0xFCB5_4EE3),
    ("bge a0, a1, first", 0xFCB5_5CE3),
    ("bltu a0, a1, last", 0x08B5_6663),
    ("bgeu a0, a1, last", 0x08B5_7463),
    ("jal ra, first", 0xFCDF_F0EF),
    ("jalr t0, 12(a5)", 0x00C7_82E7),
    ("slt x1, x2, x3", 0x0031_20B3),
    ("sltu x1, x2, x3", 0x0031_30B3),
    ("slti x1, x2, -3", 0xFFD1_2093),
    ("sltiu x1, x2, 3", 0x0031_3093),
    ("and x1, x2, x3", 0x0031_70B3),
    ("or x1, x2, x3", 0x0031_60B3),
    ("xor x1, x2, x3", 0x0031_40B3),
    ("andi x1, x2, 255", 0x0FF1_7093),
    ("ori x1, x2, 255", 0x0FF1_6093),
    ("xori x1, x2, -1", 0xFFF1_4093),
    ("sll x1, x2, x3", 0x0031_10B3),
    ("srl x1, x2, x3", 0x0031_50B3),
    ("sra x1, x2, x3", 0x4031_50B3),
    ("slli x1, x2, 31", 0x01F1_1093),
    ("srli x1, x2, 1", 0x0011_5093),
    ("srai x1, x2, 7", 0x4071_5093),
    ("mul x1, x2, x3", 0x0231_00B3),
    ("mulh x1, x2, x3", 0x0231_10B3),
    ("mulhsu x1, x2, x3", 0x0231_20B3),
    ("mulhu x1, x2, x3", 0x0231_30B3),
    ("div x1, x2, x3", 0x0231_40B3),
    ("divu x1, x2, x3", 0x0231_50B3),
    ("rem x1, x2, x3", 0x0231_60B3),
    ("remu x1, x2, x3", 0x0231_70B3),
    ("lb x1, 1(x2)", 0x0011_0083),
    ("lbu x1, 1(x2)", 0x0011_4083),
    ("lh x1, 2(x2)", 0x0021_1083),
    ("lhu x1, 2(x2)", 0x0021_5083),
    ("sb x1, -33(x2)", 0xFC11_0FA3),
    ("sh x1, 34(x2)", 0x0211_1123),
    ("ecall", 0x0000_0073),
    ("last: ebreak", 0x0010_0073),
];

#[test]
fn every_instruction_has_the_standard_encoding() {
    let lines = EVERY_INSTRUCTION.map(|(line, _)| line);
    let words = words_of(&lines.join("\n"));
    assert_eq!(words, EVERY_INSTRUCTION.map(|(_, word)| word));
}

#[test]
fn each_pseudo_instruction_is_what_it_stands_for() {
    let cases = [
        ("nop", "addi x0, x0, 0"),
        ("j here", "jal x0, here"),
        ("jal here", "jal ra, here"),
        ("call here", "jal ra, here"),
        ("ret", "jalr x0, 0(ra)"),
        ("jr t0", "jalr x0, t0, 0"),
        ("li a0, -2048", "addi a0, x0, -2048"),
        ("li a0, 2048", "lui a0, 1; addi a0, a0, -2048"),
        ("li a0, 0x10000", "lui a0, 16; addi a0, a0, 0"),
        ("li a0, 0xFFFFFFFF", "addi a0, x0, -1"),
        ("li a0, 'A'", "addi a0, x0, 65"),
        ("nop; la a0, here", "nop; auipc a0, 0; addi a0, a0, -4"),
        ("lh a0, here", "auipc a0, 0; lh a0, 0(a0)"),
        ("sb a0, here, t1", "auipc t1, 0; sb a0, 0(t1)"),
        ("lw a0, (fp)", "lw x10, 0(x8)"),
        ("bgt a0, a1, here", "blt a1, a0, here"),
        ("bleu a0, a1, here", "bgeu a1, a0, here"),
        ("beqz a0, here", "beq a0, x0, here"),
        ("blez a0, here", "bge x0, a0, here"),
        ("bgtz a0, here", "blt x0, a0, here"),
        ("mv a0, a1", "addi a0, a1, 0"),
        ("not a0, a1", "xori a0, a1, -1"),
        ("neg a0, a1", "sub a0, x0, a1"),
        ("seqz a0, a1", "sltiu a0, a1, 1"),
        ("snez a0, a1", "sltu a0, x0, a1"),
        ("lui a0, %hi(here)", "lui a0, 1"),
        (".equ N, 010; ADDI A0, A0, N", "addi a0, a0, 8"),
        ("1: j 1f; 1: j 1b", "j next; next: j next"),
        (
            "nop; upper: auipc a0, %pcrel_hi(here); addi a0, a0, %pcrel_lo(upper)",
            "nop; la a0, here",
        ),
    ];
    for (short, long) in cases {
        let short_words = words_of(&format!("here: {short}"));
        assert_eq!(short_words, words_of(&format!("here: {long}")), "{short}");
    }
}

#[test]
fn data_follows_the_text_with_no_alignment() {
    let program = assembled(
        r#".data
        .byte 1, 'a'; .half -2; where: .word where
        .ascii "\t\101", "\x42\\"; .asciz "z"; .balign 4, 9
        .text
        nop; _start: .byte 7; .align 1"#,
    );
    assert_eq!(program.image.entry, 0x1004);
    let sections = Sections::of(&program.image).unwrap();
    assert_eq!(sections.text, [0x13, 0, 0, 0, 7, 0]);
    let numbers = [1, 97, 0xFE, 0xFF, 0x0A, 0x10, 0, 0];
    let strings = [9, 65, 66, 92, 122, 0];
    assert_eq!(sections.data, [&numbers[..], &strings].concat());
}

#[test]
fn a_gap_in_the_text_is_filled_with_nops() {
    let padded = words_of("ecall; .align 4; ecall");
    assert_eq!(padded, words_of("ecall; nop; nop; nop; ecall"));
}

#[test]
fn each_mistake_gets_one_error_on_its_line() {
    let cases = [
        ("addi a0, a0, 2048", "an immediate is from -2048 to 2047"),
        ("slli a0, a0, 32", "a shift count is from 0 to 31"),
        ("lui a0, 0x100000", "an upper immediate"),
        ("add a0 a1, a2", "expected `,`, found `a1`"),
        ("add a0, a1, 5", "a form such as `addi`"),
        ("add a0, a1, x32", "they are x0 to x31"),
        ("ad a0, a1, a2", "did you mean `add`?"),
        (".wrod 1", "did you mean `.word`?"),
        ("j nowhere", "there is no label called `nowhere`"),
        ("j 1f", "no label with that number after it"),
        ("j 1b", "there is no label `1:` before this"),
        ("_start: nop", "defined twice"),
        ("li a0, 09", "a leading 0 makes it octal"),
        (".word 0x100000000", "does not fit 32 bits"),
        (".byte 256", "a byte is from -128 to 255"),
        (".align 32", "from 1 to 31"),
        (".align 31", "8000000"),
        (".space 9000000", "from 0 to 8000000"),
        ("sw a0, _start", "needs a register to put the address in"),
        ("addi a0, a0, %pcrel_lo(_start)", "has a `%pcrel_hi`"),
        ("beqz a0, far; .space 5000; far:", "5004 bytes away"),
    ];
    for (line, cause) in cases {
        let found = errors(&LANGUAGE, &format!("_start: nop\n{line}\nnop"));
        let [(2, message)] = &found[..] else {
            panic!("{line}: {found:?}");
        };
        assert!(message.contains(cause), "{line}: {message}");
    }
}

#[test]
fn a_missing_start_and_an_unknown_escape_are_warnings() {
    let mut report = Report::default();
    let built = (LANGUAGE.build)(r#".ascii "\q""#, &mut report).unwrap();
    assert_eq!(built.image.segments[0].cells, [Bits::from(b'q')]);
    assert_eq!(report.diagnostics().len(), 2);
}
