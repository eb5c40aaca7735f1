//! Each instruction is explained with its live values, and down to its last bit.

use super::{assembled, program_of, random_instruction};
use crate::machine::testing::{assert_picture, explanations};
use crate::machines::riscv::data_path as path;
use crate::machines::riscv::isa::TABLE;
use fastrand::Rng;

#[test]
fn instructions_are_explained_with_live_values() {
    let program = assembled(
        "   li t0, 5
            lw t1, number
            sub a0, t0, t1
            sb a0, -1(sp)
            blt a0, zero, print
            nop
         print:
            li a7, 1
            ecall
            .data
         number: .word 7",
    );
    let explanations = explanations(&program, "", 8);
    let sentences: Vec<&str> = explanations
        .iter()
        .map(|explanation| explanation.sentence.as_str())
        .collect();
    let expected = [
        "t0 ← zero + 5 = 0 + 5 = 5",
        "t1 ← pc + (0x0 << 12) = 0x1004",
        "t1 ← the word at number (0x1024) = 7",
        "a0 ← t0 - t1 = 5 - 7 = -2",
        "Store a0 = -2 in the byte at 0x7FFFFFFB",
        "a0 < zero is -2 < 0, which is true: branch to print (0x101C)",
        "a7 ← zero + 1 = 0 + 1 = 1",
        "System call 1: print a0 = -2",
    ];
    assert_eq!(sentences, expected);
}

#[test]
fn any_instruction_is_explained_whole() {
    let mut random = Rng::with_seed(1);
    for row in TABLE {
        for _ in 0..20 {
            let word = random_instruction(row.operation, &mut random).encode();
            let explanation = explanations(&program_of(&[word]), "", 1).remove(0);

            let mut joined: u64 = 0;
            let mut total_width = 0;
            for field in &explanation.fields {
                joined = (joined << field.width) | u64::from(field.value);
                total_width += field.width;
            }
            assert_eq!(joined, u64::from(word));
            assert_eq!(total_width, 32);
        }
    }
}

#[test]
fn the_data_path_carries_the_operands_and_the_result() {
    let program = assembled("li t0, 5; li t1, 7; sub a0, t0, t1; sw a0, -4(sp); lb t2, -4(sp)");
    let steps = explanations(&program, "", 5);
    assert_picture(
        &steps[2],
        &[
            (path::FIRST, "5"),
            (path::SECOND, "7"),
            (path::FROM_ALU, "-2"),
            (path::WRITE_BACK, "-2"),
        ],
        &["t0 = 5", "t1 = 7", "a0 ← -2"],
    );
    let base = (path::FIRST, "0x7FFFFFFC");
    let offset = (path::IMMEDIATE_AS_SECOND, "-4");
    let address = (path::ADDRESS, "0x7FFFFFF8");
    assert_picture(
        &steps[3],
        &[base, offset, address, (path::TO_MEMORY, "-2")],
        &["← -2"],
    );
    assert_picture(
        &steps[4],
        &[base, offset, address, (path::WRITE_BACK, "-2")],
        &["= -2", "t2 ← -2"],
    );
}

#[test]
fn the_data_path_shows_where_the_next_pc_comes_from() {
    let program = assembled("bne t0, t0, f; beq t0, t0, on; f: ret; on: jal f");
    let steps = explanations(&program, "", 3);
    let (first, second) = ((path::FIRST, "0"), (path::SECOND, "0"));
    let not_taken = [
        first,
        second,
        (path::VERDICT, "false"),
        (path::FOLLOWING, "0x1004"),
        (path::NEXT_PC, "0x1004"),
    ];
    assert_picture(&steps[0], &not_taken, &["≠", "← 0x1004"]);
    let taken = [
        first,
        second,
        (path::VERDICT, "true"),
        (path::BRANCH_BASE, "0x1004"),
        (path::BRANCH_DISTANCE, "8"),
        (path::BRANCH_TARGET, "0x100C"),
        (path::NEXT_PC, "0x100C"),
    ];
    assert_picture(&steps[1], &taken, &["=", "← 0x100C"]);
    let call = [
        (path::PC_AS_FIRST, "0x100C"),
        (path::IMMEDIATE_AS_SECOND, "-4"),
        (path::JUMP_TARGET, "0x1008"),
        (path::NEXT_PC, "0x1008"),
        (path::RETURN_ADDRESS, "0x1010"),
        (path::WRITE_BACK, "0x1010"),
    ];
    assert_picture(&steps[2], &call, &["ra ← 0x1010"]);
}

#[test]
fn a_load_that_faults_brings_nothing_back() {
    let steps = explanations(&assembled("lw t0, 8(zero)"), "", 1);
    let wires = [
        (path::FIRST, "0x0"),
        (path::IMMEDIATE_AS_SECOND, "8"),
        (path::ADDRESS, "0x8"),
    ];
    assert_picture(&steps[0], &wires, &["[0x8]", "is not there"]);
}
