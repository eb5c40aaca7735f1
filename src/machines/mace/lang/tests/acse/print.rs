//! Gives out machine registers, and writes the assembly as ACSE does.

use crate::lance::ir::{Code, TargetInstruction, Transfer, Virtual};
use crate::lance::tree::VariableKind;
use crate::machines::mace::isa::Register;
use crate::machines::mace::lang::target::{Instruction, address_text};
use std::collections::HashMap;

/// ACSE keeps the registers from this one on for spilling.
const FIRST_SCRATCH: usize = 29;

/// `None` if the registers run out.
pub fn print(code: &Code<Instruction>) -> Option<String> {
    let registers = give_out_registers(code)?;
    let mut text = ".data\n".to_owned();
    for variable in &code.variables {
        let name = &variable.name;
        text += &match variable.kind {
            VariableKind::Scalar { initial } => format!("_{name}: .WORD {initial}\n"),
            VariableKind::Array { length } => format!("_{name}: .SPACE {length}\n"),
        };
    }

    text += ".text\n";
    let mut marked_line = None;
    for step in &code.steps {
        if let Some(label) = step.label {
            text += &format!("L{}: ", label.0);
        }
        let on_machine_registers = step.instruction.map(
            |register| registers[&register],
            |address| address_text(address, code),
        );
        text += &on_machine_registers.to_string();

        // The loads are added after the marks are made, and so they have none.
        let is_load = matches!(step.instruction.as_transfer(), Some(Transfer::Load { .. }));
        if !is_load && step.line != marked_line {
            text += &format!(" /* line {} */", step.line.unwrap());
            marked_line = step.line;
        }
        text.push('\n');
    }
    Some(text)
}

/// Each virtual register has the lowest one that is free, from its first mention to its last.
fn give_out_registers(code: &Code<Instruction>) -> Option<HashMap<Virtual, Register>> {
    let mut last_mentions = HashMap::new();
    for (index, step) in code.steps.iter().enumerate() {
        for register in step.instruction.mentions() {
            last_mentions.insert(register, index);
        }
    }

    let mut given = HashMap::from([(Virtual::ZERO, Register::ZERO)]);
    // For each machine register, the first step at which it is free.
    let mut free_from = [0; FIRST_SCRATCH];
    for (index, step) in code.steps.iter().enumerate() {
        for register in step.instruction.mentions() {
            if given.contains_key(&register) {
                continue;
            }
            let free = (1..FIRST_SCRATCH).find(|&number| free_from[number] <= index)?;
            free_from[free] = last_mentions[&register] + 1;
            given.insert(register, Register(free as u8));
        }
    }
    Some(given)
}
