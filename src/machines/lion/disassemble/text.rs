//! One instruction, operand or number, as assembly writes it.

use crate::machine::Labels;
use crate::machines::lion::devices;
use crate::machines::lion::isa::{self, Instruction, Opcode, Operand, Word};
use crate::machines::lion::registers::{ZERO, register_name};

/// `address` is where the instruction is.
pub fn instruction_text(instruction: Instruction, address: Word, labels: &Labels) -> String {
    let mut operand_texts = Vec::new();
    for &operand in instruction.opcode.definition().operands {
        operand_texts.push(operand_text(instruction, operand, address, labels));
    }
    instruction.opcode.text_with(&operand_texts)
}

/// `address` is where the instruction is.
pub fn operand_text(
    instruction: Instruction,
    operand: Operand,
    address: Word,
    labels: &Labels,
) -> String {
    let value = instruction.value(operand);
    match operand {
        Operand::Rd | Operand::Rs | Operand::Rt | Operand::Base => {
            register_name(instruction.register(operand)).to_owned()
        }
        Operand::Target => label_text(value, labels).unwrap_or_else(|| value.to_string()),
        Operand::Distance => distance_text(value, address, labels),
        Operand::Immediate => immediate_text(instruction, labels),
    }
}

fn distance_text(distance: Word, address: Word, labels: &Labels) -> String {
    let target = isa::branch_target(address, distance);
    // Two distances wrap round to each target, and a label stands for the shorter.
    let is_the_shorter = isa::branch_distance(address, target) == Some(distance);
    if is_the_shorter && let Some(label) = label_text(target, labels) {
        return label;
    }
    distance.cast_signed().to_string()
}

fn immediate_text(instruction: Instruction, labels: &Labels) -> String {
    let value = instruction.value(Operand::Immediate);
    match instruction.opcode {
        // With nothing added to it, the offset is the address itself.
        Opcode::Lw | Opcode::Sw if instruction.register(Operand::Base) == ZERO => {
            label_text(value, labels).unwrap_or_else(|| hex_text(value))
        }
        Opcode::Andi | Opcode::Ori => hex_text(value),
        _ => number_text(value),
    }
}

fn label_text(address: Word, labels: &Labels) -> Option<String> {
    let name = labels.name_at(address.into())?;
    Some(format!("[.{name}]"))
}

/// Signed, unless it is more likely the address of a device.
pub fn number_text(value: Word) -> String {
    if devices::ALL.contains(&value) {
        hex_text(value)
    } else {
        value.cast_signed().to_string()
    }
}

/// Such as `0x002A`.
pub fn hex_text(value: Word) -> String {
    format!("{value:#06X}")
}
