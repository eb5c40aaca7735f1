//! From bytes back to assembly.

use super::asm::quote;
use super::isa::{Decoded, Operand};
use crate::machine::{Address, Bits, Instruction, Labels};

pub fn decode(cells: &[Bits], _address: Address, labels: &Labels) -> Option<Instruction> {
    let instruction = Decoded::read(cells)?;
    let length = instruction.opcode.length() as u8;
    Some(Instruction {
        length,
        text: text_of(instruction, labels),
        flow: instruction.flow(),
    })
}

pub fn text_of(instruction: Decoded, labels: &Labels) -> String {
    instruction.operands().fold(
        instruction.opcode.mnemonic().to_owned(),
        |text, (operand, value)| match labels
            .name_at(value.into())
            .filter(|_| operand == Operand::Target)
        {
            Some(name) => format!("{text} .{name}"),
            None => format!("{text} {value}"),
        },
    )
}

/// What assembly has no way to say is marked in a comment, and stood in for so that no address moves.
pub fn disassemble(image: &crate::machine::Image, debug: &crate::machine::DebugInfo) -> String {
    let code = image.code();
    let mut statements = Vec::new();
    let mut address = 0;
    while address < code.len() {
        let instruction = Decoded::read(&code[address..]);
        statements.push((address as Address, instruction));
        address += instruction.map_or(1, |instruction| instruction.opcode.length());
    }
    let targets = statements
        .iter()
        .filter_map(|&(_, instruction)| instruction?.target());
    let starts_a_statement = |address| {
        statements
            .binary_search_by_key(&address, |&(start, _)| start)
            .is_ok()
    };
    let labels = debug.labels.with_targets(targets, |at| {
        starts_a_statement(at) || at as usize == code.len()
    });

    let mut text = strings(image.data());
    let labels_at = |address| {
        labels
            .all_at(address)
            .map(|label| format!(".{}\n", label.name))
    };
    for &(address, instruction) in &statements {
        text.extend(labels_at(address));
        text += &match instruction {
            Some(instruction) => format!("    {:<23} # {address}\n", text_of(instruction, &labels)),
            None => format!(
                "    {:<23} # {address}: stands in for 0x{:02X}\n",
                "nop", code[address as usize]
            ),
        };
    }
    text.extend(labels_at(code.len() as Address));
    text
}

fn strings(data: &[Bits]) -> String {
    let bytes: Vec<_> = data.iter().map(|&cell| cell as u8).collect();
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text += &chunk
            .valid()
            .replace(|it| matches!(it, '\0'..='\x06' | '\n' | '\r'..='\x19'), "?");
        text += &"?".repeat(chunk.invalid().len());
    }
    let note = if text.as_bytes() == bytes {
        ""
    } else {
        "# A `?` stands in for each byte that no string can hold.\n"
    };
    if text.is_empty() {
        text
    } else {
        format!("{note}{}\n", quote(&text))
    }
}
