//! An instruction's bits, split and named.

use crate::machine::{Address, BitField, Bits, Labels};
use crate::machines::mace::isa::{Field, Instruction, Modifiers, Opcode, Operand, Register, Unary};

/// The fields of `word`, which is at address `here`, from the highest bit to the lowest.
pub fn split(word: Bits, here: Address, labels: &Labels) -> Vec<BitField> {
    let instruction = Instruction::decode(word);
    let label = instruction
        .referenced_address(here)
        .and_then(|address| labels.name_at(address));
    let mut splitter = Splitter {
        word,
        label,
        fields: Vec::new(),
    };
    splitter.opcode(instruction.opcode());
    splitter.operands(instruction);
    splitter.fields
}

struct Splitter<'a> {
    word: Bits,
    /// The label of the address that the instruction names.
    label: Option<&'a str>,
    fields: Vec<BitField>,
}

impl Splitter<'_> {
    fn opcode(&mut self, opcode: Opcode) {
        let format = match opcode {
            Opcode::Ternary(_) => "ternary",
            Opcode::Binary(_) => "binary",
            Opcode::Unary(_) => "unary",
            Opcode::Jump(_) => "jump",
        };
        self.add("format", Field::FORMAT, format);
        let name = match opcode {
            Opcode::Jump(_) => "condition",
            _ => "opcode",
        };
        self.add(name, Field::OPCODE, opcode.row().mnemonic);
    }

    fn operands(&mut self, instruction: Instruction) {
        match instruction {
            Instruction::Ternary {
                dest,
                first,
                second,
                modifiers,
                ..
            } => {
                self.add("dest", Field::DEST, dest.register);
                self.add("source 1", Field::FIRST, first);
                self.add("source 2", Field::SECOND, second.register);
                self.add_unused(Field::bits(10, 4));
                let flags = flag_names(dest, second, modifiers);
                self.add("flags", Field::FLAG_BITS, flags);
            }
            Instruction::Binary {
                dest,
                source,
                immediate,
                ..
            } => {
                self.add("dest", Field::DEST, dest);
                self.add("source", Field::FIRST, source);
                self.add("immediate", Field::IMMEDIATE, immediate);
            }
            Instruction::Unary {
                operation,
                register,
                address,
            } => self.unary_operands(operation, register, address),
            Instruction::Jump { target, .. } => {
                self.add_unused(Field::bits(25, 20));
                self.add_address("distance", format!("{target:+}"));
            }
        }
    }

    fn unary_operands(&mut self, operation: Unary, register: Register, address: i32) {
        if matches!(operation, Unary::Nothing | Unary::Halt) {
            self.add_unused(Field::bits(25, 0));
            return;
        }
        self.add("register", Field::DEST, register);
        if operation.uses_address() {
            self.add_unused(Field::bits(20, 20));
            self.add_address("address", address.to_string());
        } else {
            self.add_unused(Field::bits(20, 0));
        }
    }

    fn add_address(&mut self, name: &'static str, number: String) {
        let meaning = match self.label {
            Some(label) => format!("{number} ({label})"),
            None => number,
        };
        self.add(name, Field::ADDRESS, meaning);
    }

    fn add_unused(&mut self, field: Field) {
        self.add("unused", field, "");
    }

    fn add(&mut self, name: &'static str, field: Field, meaning: impl ToString) {
        self.fields.push(BitField {
            name,
            width: field.width,
            value: field.of(self.word),
            meaning: meaning.to_string(),
        });
    }
}

/// The flag bits that are set in a ternary instruction.
fn flag_names(dest: Operand, second: Operand, modifiers: Modifiers) -> String {
    let mut names = Vec::new();
    if dest.indirect {
        names.push("(dest)");
    }
    if second.indirect {
        names.push("(source 2)");
    }
    if modifiers.unsigned {
        names.push("UNSIGNED");
    }
    if modifiers.carry {
        names.push("CARRY");
    }
    if names.is_empty() {
        return "direct".to_owned();
    }
    names.join(" ")
}
