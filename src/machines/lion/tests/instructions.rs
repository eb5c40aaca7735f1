//! What each instruction does, and how long it takes.

use super::assemble;
use crate::machine::{Address, Fault, Stop, testing};

fn output_of(text: &str) -> String {
    let outcome = testing::run(&assemble(text), "");
    assert_eq!(outcome.stop, Stop::Halted, "{text}");
    outcome.output
}

#[track_caller]
fn assert_faults(text: &str, pc: Address, message: &str) {
    let outcome = testing::run(&assemble(text), "");
    let fault = Fault::Program(message.to_owned());
    assert_eq!(outcome.stop, Stop::Fault(fault));
    assert_eq!(outcome.machine.pc(), pc);
}

#[test]
fn the_alu_wraps_and_compares_signed() {
    // The code, `$a0`, `$a1`, and what `$t0` must then hold.
    let cases = [
        ("and $t0, $a0, $a1", 12, 10, 8),
        ("or $t0, $a0, $a1", 12, 10, 14),
        ("nor $t0, $a0, $a1", 12, 10, -15),
        ("xor $t0, $a0, $a1", 12, 10, 6),
        ("add $t0, $a0, $a1", 32767, 1, -32768),
        ("sub $t0, $a0, $a1", 3, 5, -2),
        ("slt $t0, $a0, $a1", -1, 0, 1),
        ("slt $t0, $a0, $a1", 4, 4, 0),
        ("sll $t0, $a0, $a1", 3, 15, -32768),
        ("sll $t0, $a0, $a1", 3, 16, 0),
        ("srl $t0, $a0, $a1", -1, 15, 1),
        ("slr $t0, $a0, $a1", -1, -1, 0),
        ("andi $t0, $a0, 0xFF00", -1, 0, -256),
        ("ori $t0, $a0, 0x8000", 1, 0, -32767),
        ("addi $t0, $a0, -3", 1, 0, -2),
        ("slti $t0, $a0, 0xFFFF", 0, 0, 0),
        ("add $zero, $a0, $a1; mov $t0, $zero", 1, 2, 0),
    ];
    for (code, left, right, result) in cases {
        let text = format!("li $a0, {left}; li $a1, {right}; {code}; sw $t0, 0x8814($zero); hlt");
        assert_eq!(output_of(&text), result.to_string(), "{text}");
    }
}

#[test]
fn jumps_are_quicker_than_the_rest() {
    const HALT_CYCLES: u64 = 2;
    let cases = [
        ("jmp 2", 2),
        ("jal $t0, 2", 3),
        ("beq $0, $0, 0", 4),
        ("bne $0, $0, 0", 4),
        ("li $1, 4; jr $1", 6),
    ];
    for (code, cycles) in cases {
        let program = assemble(&format!("{code}; hlt"));
        let machine = testing::run(&program, "").machine;
        assert_eq!(machine.counters().cycles, cycles + HALT_CYCLES, "{code}");
    }
}

#[test]
fn a_fault_says_why_and_stays_on_its_instruction() {
    assert_faults("nop; word 1, 0x2000", 2, "division by zero");
    let overflow = "stack overflow: the calls are too deep; does a recursion never end?";
    assert_faults("word 2, 0x2000", 0, overflow);
    assert_faults(
        "word 3, 0x2000",
        0,
        "illegal instruction 0x20000003: no operation has opcode 0010",
    );
    assert_faults(
        "word 0x600, 0",
        0,
        "illegal instruction 0x00000600: no operation has func 0011",
    );
    assert_faults(
        "nop; nop",
        4,
        "the program ran past its end into empty memory: is a `hlt` missing?",
    );
}

#[test]
fn code_can_rewrite_itself_and_run_from_anywhere() {
    let rewrites_itself = "
        li $t5, 3
    .a  li $t0, 7
        sw $t0, 0x8814($0)
        lw $t2, [.a]($0)
        addi $t2, $t2, 4    // adds 1 to the immediate, which starts at bit 2
        sw $t2, [.a]($0)
        addi $t5, $t5, -1
        bne $t5, $0, [.a]
        hlt";
    assert_eq!(output_of(rewrites_itself), "789");
    // The high word of this `hlt` is at address 0.
    assert_eq!(output_of("li $t0, 0x1000; sw $t0, 0($0); jmp 0xFFFF"), "");
}
