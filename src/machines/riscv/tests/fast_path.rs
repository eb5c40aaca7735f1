//! The fast path does just what stepping does, even while its code changes under it.

use super::{assembled, program_of, random_instruction, words_of};
use crate::machine::testing::assert_fast_path_matches_stepping;
use crate::machine::{Console, Effects, Limit, Program, Setup, Space, Stop};
use crate::machines::riscv::cpu::fast::routines::SEQUENCES;
use crate::machines::riscv::isa::{Form, Instruction, Operation, TABLE};
use crate::machines::riscv::registers::Register;
use fastrand::Rng;

/// The tame programs point this at their own code.
const CODE_POINTER: Register = Register(31);

#[test]
fn a_guard_stops_before_a_write_and_a_poke_changes_decoded_code() {
    let text = "again: addi a0, a0, 1; sw a0, 0(sp); j again";
    let mut machine = assembled(text).boot(&Setup::default());
    let console = &mut Console::default();
    assert_eq!(machine.run(Limit::steps(300), console), Stop::Limit);

    // After 100 rounds, the loop is made to add 5, and the last byte that it writes is guarded.
    machine.poke(Space::Code, 0x1002, 0x55);
    assert!(machine.guard_memory(&[7..9, 0x7FFF_FFFF..0x8000_0000]));
    assert_eq!(machine.run(Limit::steps(600), console), Stop::Trap);
    assert_eq!(machine.pc(), 0x1004);
    assert_eq!(machine.register(Register::A0.0), 105);
    assert_eq!(machine.peek(Space::Data, 0x7FFF_FFFC), Some(100));

    // A single step ignores guards.
    assert_eq!(machine.step(console, &mut Effects::default()), Ok(()));
    machine.guard_memory(&[]);
    assert_eq!(machine.run(Limit::steps(600), console), Stop::Limit);
}

#[test]
fn the_fast_path_matches_stepping_on_fused_and_self_modifying_code() {
    for seed in 0..800 {
        let mut random = Rng::with_seed(seed);
        // Each routine takes its turn at the start, so that every one of them runs.
        let first = &SEQUENCES[seed as usize % SEQUENCES.len()];
        let mut operations = first.operations.to_vec();
        for _ in 0..random.u8(1..8) {
            operations.extend(SEQUENCES[random.usize(..SEQUENCES.len())].operations);
        }
        let program = tame_loop(&operations, &mut random);
        assert_fast_path_matches_stepping(&program, &Setup::default(), "", 600, seed);
    }
}

#[test]
fn the_fast_path_matches_stepping_on_wild_instructions() {
    for seed in 0..300 {
        let mut random = Rng::with_seed(seed);
        let mut words = Vec::new();
        for _ in 0..random.u8(1..30) {
            let row = TABLE[random.usize(..TABLE.len())];
            words.push(random_instruction(row.operation, &mut random).encode());
        }
        assert_fast_path_matches_stepping(&program_of(&words), &Setup::default(), "7", 500, seed);
    }
}

/// An endless loop of these operations.
fn tame_loop(operations: &[Operation], random: &mut Rng) -> Program {
    let mut words = words_of("auipc x31, 0; li a7, 1; li t0, 3; li t1, -9");
    let loop_start = words.len() as i32;
    let length = loop_start + operations.len() as i32;
    for &operation in operations {
        let here = words.len() as i32;
        words.push(tame_instruction(operation, here, length, random).encode());
    }
    let mut jump_back = Instruction::bare(Operation::Jal);
    jump_back.immediate = 4 * (loop_start - length);
    words.push(jump_back.encode());
    program_of(&words)
}

/// An instruction that is unlikely to fault, as word number `here` of `length`.
fn tame_instruction(operation: Operation, here: i32, length: i32, random: &mut Rng) -> Instruction {
    let form = operation.form();
    let mut instruction = random_instruction(operation, random);
    if form.has_rd() {
        instruction.rd = scratch_register(random);
    }
    if form.has_rs1() {
        instruction.rs1 = scratch_register(random);
    }
    if form.has_rs2() {
        instruction.rs2 = scratch_register(random);
    }
    let some_word = random.i32(1..length);
    match form {
        Form::Branch | Form::Jump => instruction.immediate = 4 * (some_word - here),
        Form::Load | Form::Store if random.u8(..8) > 0 => {
            instruction.rs1 = Register::SP;
            instruction.immediate = random.i32(-12..=0);
        }
        Form::Load | Form::Store | Form::JumpRegister => {
            instruction.rs1 = CODE_POINTER;
            instruction.immediate = 4 * some_word;
        }
        _ => {}
    }
    instruction
}

/// None of these is a pointer, so those stay valid.
fn scratch_register(random: &mut Rng) -> Register {
    let choices = [0, 1, 5, 6, 10];
    Register(choices[random.usize(..choices.len())])
}
