//! From bytes back to assembly.

use super::asm::quote;
use super::isa::{Instruction, Operand};
use crate::machine::{self, Address, Bits, DebugInfo, Image, Labels};

pub fn decode(cells: &[Bits], _address: Address, labels: &Labels) -> Option<machine::Instruction> {
    let instruction = Instruction::read(cells)?;
    Some(machine::Instruction {
        length: instruction.opcode.length() as u8,
        text: text_of(instruction, labels),
        flow: instruction.flow(),
    })
}

pub fn text_of(instruction: Instruction, labels: &Labels) -> String {
    let mut text = instruction.opcode.mnemonic().to_owned();
    for (operand, value) in instruction.operands() {
        if operand == Operand::Target
            && let Some(label) = labels.name_at(Address::from(value))
        {
            text += " .";
            text += label;
        } else {
            text += " ";
            text += &value.to_string();
        }
    }
    text
}

struct Statement {
    address: Address,
    /// `None` for a byte that starts no instruction.
    instruction: Option<Instruction>,
}

/// What assembly has no way to say is marked in a comment, and stood in for so that no address
/// moves.
pub fn disassemble(image: &Image, debug: &DebugInfo) -> String {
    let code = image.code();
    let end = code.len() as Address;
    let statements = statements(code);
    let instructions = statements
        .iter()
        .filter_map(|statement| statement.instruction);
    let targets = instructions.filter_map(Instruction::target);
    let labels = debug.labels.with_targets(targets, |address| {
        address == end || starts_a_statement(address, &statements)
    });

    let mut text = strings(image.data());
    for statement in &statements {
        let address = statement.address;
        write_labels(&mut text, &labels, address);
        text += &match statement.instruction {
            Some(instruction) => format!("    {:<23} # {address}\n", text_of(instruction, &labels)),
            None => {
                let byte = code[address as usize];
                format!(
                    "    {:<23} # {address}: stands in for 0x{byte:02X}\n",
                    "nop"
                )
            }
        };
    }
    write_labels(&mut text, &labels, end);
    text
}

fn statements(code: &[Bits]) -> Vec<Statement> {
    let mut statements = Vec::new();
    let mut address = 0;
    while address < code.len() {
        let instruction = Instruction::read(&code[address..]);
        statements.push(Statement {
            address: address as Address,
            instruction,
        });
        address += match instruction {
            Some(instruction) => instruction.opcode.length(),
            None => 1,
        };
    }
    statements
}

fn starts_a_statement(address: Address, statements: &[Statement]) -> bool {
    let found = statements.binary_search_by_key(&address, |statement| statement.address);
    found.is_ok()
}

fn write_labels(text: &mut String, labels: &Labels, address: Address) {
    for label in labels.all_at(address) {
        text.push('.');
        text.push_str(&label.name);
        text.push('\n');
    }
}

/// The line that puts `data` into the data memory. Empty if there is no data.
fn strings(data: &[Bits]) -> String {
    if data.is_empty() {
        return String::new();
    }
    let bytes: Vec<u8> = data.iter().map(|&cell| cell as u8).collect();
    let mut string = String::new();
    for chunk in bytes.utf8_chunks() {
        string += &chunk.valid().replace(is_unwritable, "?");
        string += &"?".repeat(chunk.invalid().len());
    }
    let note = if string.as_bytes() == bytes {
        ""
    } else {
        "# A `?` stands in for each byte that no string can hold.\n"
    };
    format!("{note}{}\n", quote(&string))
}

/// A line end, or a control character that a source file cannot have.
fn is_unwritable(character: char) -> bool {
    matches!(character, '\0'..='\x06' | '\n' | '\r'..='\x19')
}
