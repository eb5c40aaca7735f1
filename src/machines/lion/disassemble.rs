//! From words back to assembly.

use super::isa::{self, INSTRUCTION_WORDS, Instruction, Op, Operand, Word, ZERO};
use super::{MODEL, devices};
use crate::machine::{self, Address, Bits, Flow, LabelKind, Labels, discover};
use std::collections::HashSet;

const WORDS_A_LINE: usize = 8;
/// Shorter runs of text or of zeros read better as plain words.
const SHORTEST_RUN: usize = 4;

pub fn decode(cells: &[Bits], address: Address, labels: &Labels) -> Option<machine::Instruction> {
    let instruction = first_instruction(cells)?;
    let address = address as Word;
    let immediate = instruction.value(Operand::Immediate);
    let flow = match instruction.op {
        Op::Beq | Op::Bne => Flow::Branch(isa::branch_target(address, immediate).into()),
        Op::Jal if instruction.destination() != Some(ZERO) => Flow::Call(immediate.into()),
        Op::Jal | Op::Jmp => Flow::Jump(immediate.into()),
        Op::Jr => Flow::Indirect,
        Op::Hlt => Flow::Halt,
        _ => Flow::Next,
    };
    Some(machine::Instruction {
        length: INSTRUCTION_WORDS as u8,
        text: text_of(instruction, address, labels),
        flow,
    })
}

fn first_instruction(cells: &[Bits]) -> Option<Instruction> {
    let &[low, high] = cells.first_chunk()?;
    Instruction::decode(isa::join_words(low as Word, high as Word))
}

fn text_of(instruction: Instruction, address: Word, labels: &Labels) -> String {
    let definition = instruction.op.definition();
    let operands = Operand::join(definition.operands, |_, operand| {
        operand_text(instruction, operand, address, labels)
    });
    format!("{} {operands}", definition.mnemonic)
        .trim_end()
        .to_owned()
}

pub fn operand_text(
    instruction: Instruction,
    operand: Operand,
    address: Word,
    labels: &Labels,
) -> String {
    let value = instruction.value(operand);
    let label = |address: Word| {
        labels
            .name_at(address.into())
            .map(|name| format!("[.{name}]"))
    };
    match operand {
        Operand::Rd | Operand::Rs | Operand::Rt | Operand::Base => {
            isa::register_name(instruction.register(operand)).to_owned()
        }
        Operand::Target => label(value).unwrap_or_else(|| value.to_string()),
        Operand::Distance => {
            // Two distances wrap round to each target, and a label stands for the shorter.
            let target = isa::branch_target(address, value);
            let label =
                label(target).filter(|_| isa::branch_distance(address, target) == Some(value));
            label.unwrap_or_else(|| value.cast_signed().to_string())
        }
        Operand::Immediate => match instruction.op {
            Op::Lw | Op::Sw if instruction.register(Operand::Base) == ZERO => {
                label(value).unwrap_or_else(|| format!("{value:#06X}"))
            }
            Op::Andi | Op::Ori => format!("{value:#06X}"),
            _ => number_text(value),
        },
    }
}

/// Signed, unless it is more likely the address of a device.
pub fn number_text(value: Word) -> String {
    if devices::ALL.contains(&value) {
        format!("{value:#06X}")
    } else {
        value.cast_signed().to_string()
    }
}

pub fn disassemble(image: &crate::machine::Image, debug: &crate::machine::DebugInfo) -> String {
    let cells = image.code();
    let found = discover(MODEL.decode, image);
    let listed = |address| {
        debug
            .assembly
            .as_ref()
            .is_some_and(|it| it.range_at(address).is_some())
    };
    // The assembler puts no instruction at an odd address, and sets no unused bit: those stay words.
    let instruction_at = |address: usize| {
        let is_code =
            found.instructions.contains_key(&(address as Address)) || listed(address as Address);
        first_instruction(&cells[address..])
            .filter(|it| is_code && address.is_multiple_of(2) && it.is_canonical())
    };
    let starts_a_line = |address: usize| {
        address < cells.len()
            && instruction_at(address & !1).is_none_or(|_| address.is_multiple_of(2))
    };

    let given = debug
        .labels
        .iter()
        .filter(|label| label.kind != LabelKind::Constant);
    let guessed = found
        .labels
        .iter()
        .filter(|label| debug.labels.name_at(label.address).is_none());
    let mut taken = HashSet::new();
    let labels: Labels = (given.chain(guessed))
        .filter(|label| {
            starts_a_line(label.address as usize)
                && is_name(&label.name)
                && taken.insert(&label.name)
        })
        .cloned()
        .collect();

    let mut text = String::new();
    let mut address = 0;
    while address < cells.len() {
        text.extend(
            labels
                .all_at(address as Address)
                .map(|label| format!(".{}\n", label.name)),
        );
        let (statements, end) = match instruction_at(address) {
            Some(instruction) => (
                vec![text_of(instruction, address as Word, &labels)],
                address + 2,
            ),
            None => {
                let ends_data = |&at: &usize| {
                    instruction_at(at).is_some() || labels.name_at(at as Address).is_some()
                };
                let end = (address + 1..cells.len())
                    .find(ends_data)
                    .unwrap_or(cells.len());
                (data_statements(&cells[address..end]), end)
            }
        };
        text.extend(
            statements
                .iter()
                .map(|statement| format!("    {statement}\n")),
        );
        address = end;
    }
    text
}

fn is_name(name: &str) -> bool {
    !name.is_empty()
        && name
            .chars()
            .all(|character| character.is_ascii_alphanumeric() || character == '_')
}

fn data_statements(cells: &[Bits]) -> Vec<String> {
    let is_text = |cell: Bits| matches!(u8::try_from(cell), Ok(b' '..=b'~' | b'\n' | b'\t'));
    let words = |cells: &[Bits]| {
        let line = |line: &[Bits]| {
            line.iter()
                .map(|&cell| number_text(cell as Word))
                .collect::<Vec<_>>()
                .join(", ")
        };
        cells
            .chunks(WORDS_A_LINE)
            .map(|chunk| format!("word {}", line(chunk)))
            .collect::<Vec<_>>()
    };
    let mut statements = Vec::new();
    let (mut written, mut at) = (0, 0);
    while at < cells.len() {
        let rest = &cells[at..];
        let zeros = rest.iter().take_while(|&&cell| cell == 0).count();
        let letters = rest.iter().take_while(|&&cell| is_text(cell)).count();
        let (statement, length) = if zeros >= SHORTEST_RUN {
            (format!("space {zeros}"), zeros)
        } else if letters >= SHORTEST_RUN && rest.get(letters) == Some(&0) {
            let string: String = rest[..letters]
                .iter()
                .map(|&cell| char::from(cell as u8))
                .collect();
            (format!("string {string:?}"), letters + 1)
        } else {
            at += letters.max(1);
            continue;
        };
        statements.extend(words(&cells[written..at]));
        statements.push(statement);
        at += length;
        written = at;
    }
    statements.extend(words(&cells[written..]));
    statements
}
