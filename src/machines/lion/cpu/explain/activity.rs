//! What the cycles after the fetch do on the data path.

use super::explainer::Explainer;
use crate::machine::Keys;
use crate::machine::data_path::{Activity, Link, Slot, Wire};
use crate::machines::lion::data_path as path;
use crate::machines::lion::devices::{self, KEYS, PRINT_CHARACTER, PRINT_NUMBER};
use crate::machines::lion::disassemble::hex_text;
use crate::machines::lion::isa::{Opcode, Operand, Word};

/// The wires and slots of whatever answers at an address: the memory, or the devices.
struct Responder {
    addressed: Wire,
    sent: Wire,
    received: Wire,
    cell: Slot,
    contents: Slot,
}

const MEMORY: Responder = Responder {
    addressed: path::ADDRESS_TO_MEMORY,
    sent: path::FROM_MEMORY,
    received: path::TO_MEMORY,
    cell: path::MEMORY_CELL,
    contents: path::MEMORY_CONTENTS,
};

const DEVICES: Responder = Responder {
    addressed: path::ADDRESS_TO_DEVICES,
    sent: path::FROM_DEVICES,
    received: path::TO_DEVICES,
    cell: path::DEVICE_CELL,
    contents: path::DEVICE_CONTENTS,
};

/// Puts `address` on the address bus. Gives what answers to it.
fn select(activity: &mut Activity, address: Word, text: &str) -> Responder {
    let responder = if devices::ALL.contains(&address) {
        DEVICES
    } else {
        MEMORY
    };
    activity.show(path::ADDRESS, text);
    activity.carry(responder.addressed, text);
    let link = Link::Cell(address.into());
    activity.read(responder.cell, format!("[{text}]"), link);
    responder
}

/// Brings the word at `address` onto the data bus. `address_text` is how to write the address.
pub fn read_onto_bus(activity: &mut Activity, address: Word, address_text: &str, value: &str) {
    let responder = select(activity, address, address_text);
    let link = Link::Cell(address.into());
    activity.read(responder.contents, format!("= {value}"), link);
    activity.carry(responder.sent, value);
    activity.show(path::DATA, value);
}

pub fn move_pc(activity: &mut Activity, target: Word) {
    let link = Link::Instruction(target.into());
    activity.write(path::PC_NEXT, format!("← {target}"), link);
}

impl Explainer<'_> {
    /// The control unit reads the CIR.
    pub fn decoding(&self) -> Activity {
        let mut activity = Activity::default();
        activity.light(path::TO_CONTROL);
        activity.show(path::MNEMONIC, self.mnemonic());
        activity
    }

    /// The ALU works on two operands, and puts `result` on the wire `output`.
    pub fn calculating(&self, operands: [Operand; 2], output: Wire, result: &str) -> Activity {
        let [left, right] = operands;
        let mut activity = self.decoding();
        self.read_register(&mut activity, path::FIRST_REGISTER, left);
        activity.carry(path::FIRST, self.value_text(left));
        if right.is_register() {
            self.read_register(&mut activity, path::SECOND_REGISTER, right);
            activity.carry(path::SECOND, self.value_text(right));
        } else {
            activity.carry(path::IMMEDIATE, self.value_text(right));
        }
        activity.light(path::SECOND_INPUT);
        activity.show(path::OPERATION, sign_of(self.instruction.opcode));
        activity.carry(output, result);
        activity
    }

    pub fn keeping_result(&self, result: &str) -> Activity {
        let mut activity = Activity::default();
        self.write_register(&mut activity, path::RESULT, result);
        activity
    }

    pub fn loading(&self, address: Word, value: &str) -> Activity {
        let mut activity = Activity::default();
        activity.carry(path::COMPUTED_ADDRESS, hex_text(address));
        read_onto_bus(&mut activity, address, &hex_text(address), value);
        if let Some(purpose) = purpose_of(address) {
            activity.show(path::DEVICE_PURPOSE, purpose);
        }
        self.write_register(&mut activity, path::LOADED, value);
        activity
    }

    pub fn storing(&self, address: Word) -> Activity {
        let value = self.value_text(Operand::Rt);
        let mut activity = Activity::default();
        activity.carry(path::COMPUTED_ADDRESS, hex_text(address));
        let responder = select(&mut activity, address, &hex_text(address));
        self.read_register(&mut activity, path::SECOND_REGISTER, Operand::Rt);
        activity.carry(path::STORED, &value);
        activity.show(path::DATA, &value);
        activity.carry(responder.received, &value);
        let link = Link::Cell(address.into());
        activity.write(responder.contents, format!("← {value}"), link);

        let word = self.value(Operand::Rt);
        if address == PRINT_CHARACTER {
            let character = (word as u8).escape_ascii();
            activity.cause(path::DEVICE_PURPOSE, format!("prints '{character}'"));
        } else if address == PRINT_NUMBER {
            let number = word.cast_signed();
            activity.cause(path::DEVICE_PURPOSE, format!("prints {number}"));
        } else if let Some(purpose) = purpose_of(address) {
            activity.show(path::DEVICE_PURPOSE, purpose);
        }
        activity
    }

    pub fn branching_to(&self, target: Word) -> Activity {
        let mut activity = Activity::default();
        activity.carry(path::VERDICT, true);
        // The CIR holds a distance in instructions, and the PC moves by words.
        let next = self.following_address();
        let words = target.wrapping_sub(next).cast_signed();
        let sign = if words < 0 { '−' } else { '+' };
        activity.show(
            path::PC_NOW,
            format!("{next} {sign} {}", words.unsigned_abs()),
        );
        activity.carry(path::TARGET, format!("{words:+}"));
        move_pc(&mut activity, target);
        activity
    }

    pub fn not_branching(&self) -> Activity {
        let next = self.following_address();
        let mut activity = Activity::default();
        activity.carry(path::VERDICT, false);
        let link = Link::Instruction(next.into());
        activity.read(path::PC_NEXT, format!("← {next}"), link);
        activity
    }

    pub fn jumping(&self) -> Activity {
        let target = self.value(Operand::Target);
        let mut activity = self.decoding();
        activity.carry(path::TARGET, target);
        move_pc(&mut activity, target);
        activity
    }

    pub fn jumping_and_linking(&self) -> Activity {
        let mut activity = self.jumping();
        let return_address = self.following_address().to_string();
        self.write_register(&mut activity, path::RETURN_ADDRESS, &return_address);
        activity
    }

    pub fn jumping_to_register(&self) -> Activity {
        let target = self.value(Operand::Rs);
        let text = format!("{} = {target}", self.name(Operand::Rs));
        let link = Link::Register(self.instruction.register(Operand::Rs));
        let mut activity = self.decoding();
        activity.light(path::TO_REGISTERS);
        activity.read(path::FIRST_REGISTER, text, link);
        activity.carry(path::REGISTER_TARGET, target);
        move_pc(&mut activity, target);
        activity
    }

    pub fn halting(&self) -> Activity {
        let mut activity = self.decoding();
        activity.cause(path::MNEMONIC, "stops");
        let link = Link::Instruction(self.pc().into());
        activity.read(path::PC_NEXT, "stays", link);
        activity
    }

    fn read_register(&self, activity: &mut Activity, slot: Slot, operand: Operand) {
        let text = format!("{} = {}", self.name(operand), self.value_text(operand));
        activity.light(path::TO_REGISTERS);
        activity.read(
            slot,
            text,
            Link::Register(self.instruction.register(operand)),
        );
    }

    /// `value` comes to the destination register along `source`.
    fn write_register(&self, activity: &mut Activity, source: Wire, value: &str) {
        let destination = self.instruction.opcode.definition().operands[0];
        let name = self.name(destination);
        activity.carry(source, value);
        if self.discards_result() {
            activity.show(path::DESTINATION, format!("{name} stays 0"));
        } else {
            let link = Link::Register(self.instruction.register(destination));
            activity.write(path::DESTINATION, format!("{name} ← {value}"), link);
        }
    }
}

/// What the device at `address` is, in a few characters.
fn purpose_of(address: Word) -> Option<String> {
    if let Some([column, row]) = devices::pixel_at(address) {
        return Some(format!("pixel {column}, {row}"));
    }
    let key = address.wrapping_sub(KEYS);
    if key < Keys::COUNT.into() {
        return Some(format!("key {key:X}"));
    }
    match address {
        PRINT_CHARACTER | PRINT_NUMBER => Some("output".to_owned()),
        _ => devices::name_at(address).map(str::to_owned),
    }
}

const fn sign_of(opcode: Opcode) -> &'static str {
    match opcode {
        Opcode::And | Opcode::Andi => "AND",
        Opcode::Or | Opcode::Ori => "OR",
        Opcode::Nor => "NOR",
        Opcode::Slt | Opcode::Slti => "<",
        Opcode::Sll => "<<",
        Opcode::Srl => ">>",
        Opcode::Beq => "=",
        Opcode::Bne => "≠",
        Opcode::Sub => "−",
        _ => "+",
    }
}
