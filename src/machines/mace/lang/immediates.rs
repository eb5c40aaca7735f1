//! An immediate has 16 bits, so a larger constant is built in a register as `high × 65536 + low`.

use super::target::{Instruction, binary, ternary};
use crate::lance::ir::{Code, Role, Virtual};
use crate::machines::mace::isa::{IMMEDIATE_RANGE, Operand, Operation};
use std::mem;

const IMMEDIATE_BITS: i32 = 16;

/// The same code, in which every immediate fits.
pub fn split(mut code: Code<Instruction>) -> Code<Instruction> {
    let old_steps = mem::take(&mut code.steps);
    for step in old_steps {
        if let Instruction::Binary {
            operation,
            dest,
            source,
            immediate,
        } = step.instruction
            && !IMMEDIATE_RANGE.contains(&immediate.into())
        {
            let scratch = code.new_register(Role::Temporary);
            let instructions = with_large_constant(operation, dest, source, immediate, scratch);
            code.push_in_place_of(step, &instructions);
        } else {
            code.steps.push(step);
        }
    }
    code
}

/// The instructions for `dest = source OPERATION constant`.
fn with_large_constant(
    operation: Operation,
    dest: Virtual,
    source: Virtual,
    constant: i32,
    scratch: Virtual,
) -> Vec<Instruction> {
    let only_copies_constant = operation == Operation::Add && source == Virtual::ZERO;
    if only_copies_constant {
        return build_constant(constant, scratch, dest);
    }
    let mut instructions = build_constant(constant, scratch, scratch);
    let second = Operand::direct(scratch);
    instructions.push(ternary(operation, Operand::direct(dest), source, second));
    instructions
}

/// Only the last instruction writes `dest`, so a variable never holds half a constant.
fn build_constant(constant: i32, scratch: Virtual, dest: Virtual) -> Vec<Instruction> {
    // An immediate is signed, so `low` may be negative, and `high` then makes up for it.
    let low = i32::from(constant as i16);
    let high = constant.wrapping_sub(low) >> IMMEDIATE_BITS;

    let load_high = binary(Operation::Add, scratch, Virtual::ZERO, high);
    if low == 0 {
        let shift = binary(Operation::ShiftLeft, dest, scratch, IMMEDIATE_BITS);
        return vec![load_high, shift];
    }
    let shift = binary(Operation::ShiftLeft, scratch, scratch, IMMEDIATE_BITS);
    let add_low = binary(Operation::Add, dest, scratch, low);
    vec![load_high, shift, add_low]
}
