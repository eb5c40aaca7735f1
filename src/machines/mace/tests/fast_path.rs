//! The fast path does just what stepping does, even while its code changes under it.

use super::{assembled, program_of, words_of};
use crate::machine::testing::assert_fast_path_matches_stepping;
use crate::machine::{Bits, Console, Effects, Limit, Program, Setup, Space, Stop};
use crate::machines::mace::cpu::fast::routines::SEQUENCES;
use crate::machines::mace::cpu::fast::shape::{
    INDIRECT_DEST, INDIRECT_SECOND, Shape, opcode_of, shape_named,
};
use crate::machines::mace::isa::{
    Condition, Instruction, MEMORY_WORDS, Modifiers, Opcode, Operand, Register, TABLE, Unary,
};
use fastrand::Rng;

#[test]
fn a_guard_stops_before_a_write_and_a_poke_changes_decoded_code() {
    let mut machine = assembled("l: ADDI R1 R1 #1 STORE R1 100 BT l").boot(&Setup::default());
    let console = &mut Console::default();
    assert_eq!(machine.run(Limit::steps(300), console), Stop::Limit);

    // After 100 rounds, the loop is made to add 5, and its `STORE` is guarded.
    machine.poke(Space::Code, 0, words_of("ADDI R1 R1 #5")[0]);
    assert!(machine.guard_memory(&[7..9, 100..101, 5000..6000]));
    assert_eq!(machine.run(Limit::steps(600), console), Stop::Trap);
    assert_eq!(machine.pc(), 1);
    assert_eq!(machine.register(1), 105);
    assert_eq!(machine.peek(Space::Data, 100), Some(100));

    // A single step ignores guards.
    assert_eq!(machine.step(console, &mut Effects::default()), Ok(()));
    machine.guard_memory(&[]);
    assert_eq!(machine.run(Limit::steps(600), console), Stop::Limit);
}

#[test]
fn the_fast_path_matches_stepping_on_fused_and_self_modifying_code() {
    for seed in 0..1500 {
        let mut random = Rng::with_seed(seed);
        // Each routine takes its turn at the start, so that every one of them runs.
        let first = &SEQUENCES[seed as usize % SEQUENCES.len()];
        let mut shapes = first.shapes.to_vec();
        for _ in 0..random.u8(1..8) {
            shapes.extend(random_shapes(&mut random));
        }
        let program = tame_loop(&shapes, &mut random);
        assert_fast_path_matches_stepping(&program, &Setup::default(), "1 2 -3 x", 1200, seed);
    }
}

#[test]
fn the_fast_path_matches_stepping_on_random_words() {
    for seed in 0..300 {
        let mut random = Rng::with_seed(seed);
        let length = if seed % 10 == 0 {
            MEMORY_WORDS
        } else {
            random.usize(1..60)
        };
        let mut words = Vec::new();
        for _ in 0..length {
            words.push(random_word(&mut random));
        }
        assert_fast_path_matches_stepping(&program_of(words), &Setup::default(), "7", 20_000, seed);
    }
}

/// Half of these have a small address, which is likely to be inside the program.
fn random_word(random: &mut Rng) -> Bits {
    const SMALL_ADDRESS_MASK: Bits = 0xFFF0_000F;
    let word = random.u32(..);
    if random.bool() {
        word & SMALL_ADDRESS_MASK
    } else {
        word
    }
}

/// Any one instruction, or a ternary one that may be indirect, or most often a whole sequence.
fn random_shapes(random: &mut Rng) -> Vec<Shape> {
    match random.u8(..5) {
        0 => vec![random.u8(..TABLE.len() as Shape)],
        1 => {
            let ternary = random.u8(..shape_named("SPCL"));
            let choices = [
                0,
                INDIRECT_DEST,
                INDIRECT_SECOND,
                INDIRECT_DEST | INDIRECT_SECOND,
            ];
            let indirect = choices[usize::from(random.u8(..4))];
            vec![ternary | indirect]
        }
        _ => SEQUENCES[random.usize(..SEQUENCES.len())].shapes.to_vec(),
    }
}

/// An endless loop of instructions with these shapes. R31 is its stack pointer, R5 points to data,
/// and R6 may point into the code.
fn tame_loop(shapes: &[Shape], random: &mut Rng) -> Program {
    let low_address = random.u8(..100);
    let mut words = words_of(&format!(
        "ADDI R31 R0 #4000 ADDI R5 R0 #200 ADDI R6 R0 #{low_address} ADDI R1 R0 #3"
    ));
    let loop_start = words.len() as i32;
    let length = loop_start + shapes.len() as i32;
    for &shape in shapes {
        let here = words.len() as i32;
        words.push(tame_instruction(shape, here, length, random).encode());
    }
    let jump_back = Instruction::Jump {
        condition: Condition::Always,
        target: loop_start - length,
    };
    words.push(jump_back.encode());
    program_of(words)
}

/// An instruction that is unlikely to fault, at `here` in a program of `length` words.
fn tame_instruction(shape: Shape, here: i32, length: i32, random: &mut Rng) -> Instruction {
    let dest = tame_operand(shape, INDIRECT_DEST, random);
    let first = scratch_register(random);
    let second = tame_operand(shape, INDIRECT_SECOND, random);
    match opcode_of(shape) {
        Opcode::Ternary(operation) => Instruction::Ternary {
            operation,
            dest,
            first,
            second,
            modifiers: Modifiers {
                carry: random.u8(..20) == 0,
                unsigned: random.u8(..20) == 0,
            },
        },
        Opcode::Binary(operation) => Instruction::Binary {
            operation,
            dest: dest.register,
            source: first,
            immediate: random.i32(-9..40),
        },
        Opcode::Unary(operation @ (Unary::Call | Unary::Return)) => Instruction::Unary {
            operation,
            register: Register(31),
            address: random.i32(0..length),
        },
        Opcode::Unary(operation) => Instruction::Unary {
            operation,
            register: first,
            // One in six is inside the code.
            address: random.i32(0..length * 6),
        },
        Opcode::Jump(condition) => Instruction::Jump {
            condition,
            target: random.i32(0..length) - here,
        },
    }
}

/// Only R5 and R6 are pointers. Nothing writes to them, so they stay valid.
fn tame_operand(shape: Shape, indirect_bit: Shape, random: &mut Rng) -> Operand {
    if (shape & indirect_bit) != 0 {
        Operand::indirect(Register(random.u8(5..7)))
    } else {
        Operand::direct(scratch_register(random))
    }
}

/// One of R0 to R4.
fn scratch_register(random: &mut Rng) -> Register {
    Register(random.u8(0..5))
}
