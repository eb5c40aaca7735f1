//! An immediate has 16 bits, so a larger constant is built in a register as `high × 65536 + low`.

use super::ir::{Code, Instruction, Role, Virtual};
use crate::machines::mace::isa::{IMMEDIATE_RANGE, Operand, Operation};

pub fn split(mut code: Code) -> Code {
    for step in std::mem::take(&mut code.steps) {
        match step.instruction {
            Instruction::Binary {
                operation,
                dest,
                source,
                immediate,
            } if !IMMEDIATE_RANGE.contains(&immediate.into()) => {
                let scratch = code.new_register(Role::Temporary);
                let instructions = if (operation, source) == (Operation::Add, Virtual::ZERO) {
                    build(immediate, scratch, dest)
                } else {
                    let operate = Instruction::ternary(
                        operation,
                        Operand::direct(dest),
                        source,
                        Operand::direct(scratch),
                    );
                    [build(immediate, scratch, scratch), vec![operate]].concat()
                };
                code.steps.extend(step.replaced_by(instructions));
            }
            _ => code.steps.push(step),
        }
    }
    code
}

/// Only the last instruction writes `dest`, so a variable never holds half a constant.
fn build(constant: i32, scratch: Virtual, dest: Virtual) -> Vec<Instruction> {
    let low = i32::from(constant as i16);
    let high = constant.wrapping_sub(low) >> 16;
    let binary = |operation, dest, source, immediate| Instruction::Binary {
        operation,
        dest,
        source,
        immediate,
    };
    let start = binary(Operation::Add, scratch, Virtual::ZERO, high);
    match low {
        0 => vec![start, binary(Operation::ShiftLeft, dest, scratch, 16)],
        _ => {
            vec![
                start,
                binary(Operation::ShiftLeft, scratch, scratch, 16),
                binary(Operation::Add, dest, scratch, low),
            ]
        }
    }
}
