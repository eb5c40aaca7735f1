//! An instruction's bits, split and named.

use crate::machine::{Address, BitField, Bits, Labels};
use crate::machines::mace::isa::{Field, Instruction, Unary};

pub fn of(word: Bits, here: Address, labels: &Labels) -> Vec<BitField> {
    let instruction = Instruction::decode(word);
    let field = |name, field: Field, meaning: &dyn ToString| BitField {
        name,
        width: field.width,
        value: field.of(word),
        meaning: meaning.to_string(),
    };
    let unused = |highest, lowest| field("unused", Field::bits(highest, lowest), &"");
    let with_label = |number: String| match instruction
        .referenced_address(here)
        .and_then(|at| labels.name_at(at))
    {
        Some(name) => format!("{number} ({name})"),
        None => number,
    };
    let (format, operands) = match instruction {
        Instruction::Ternary {
            dest,
            first,
            second,
            modifiers,
            ..
        } => {
            let flags = [
                (dest.indirect, "(dest)"),
                (second.indirect, "(source 2)"),
                (modifiers.unsigned, "UNSIGNED"),
                (modifiers.carry, "CARRY"),
            ];
            let set: Vec<_> = flags
                .into_iter()
                .filter_map(|(is_set, name)| is_set.then_some(name))
                .collect();
            let operands = vec![
                field("dest", Field::DEST, &dest.register),
                field("source 1", Field::FIRST, &first),
                field("source 2", Field::SECOND, &second.register),
                unused(10, 4),
                field(
                    "flags",
                    Field::FLAG_BITS,
                    &if set.is_empty() {
                        "direct".to_owned()
                    } else {
                        set.join(" ")
                    },
                ),
            ];
            ("ternary", operands)
        }
        Instruction::Binary {
            dest,
            source,
            immediate,
            ..
        } => {
            let immediate = field("immediate", Field::IMMEDIATE, &immediate);
            (
                "binary",
                vec![
                    field("dest", Field::DEST, &dest),
                    field("source", Field::FIRST, &source),
                    immediate,
                ],
            )
        }
        Instruction::Unary {
            operation: Unary::Nothing | Unary::Halt,
            ..
        } => ("unary", vec![unused(25, 0)]),
        Instruction::Unary {
            operation,
            register,
            address,
        } if operation.uses_address() => {
            let address = field("address", Field::ADDRESS, &with_label(address.to_string()));
            (
                "unary",
                vec![
                    field("register", Field::DEST, &register),
                    unused(20, 20),
                    address,
                ],
            )
        }
        Instruction::Unary { register, .. } => (
            "unary",
            vec![field("register", Field::DEST, &register), unused(20, 0)],
        ),
        Instruction::Jump { target, .. } => (
            "jump",
            vec![
                unused(25, 20),
                field(
                    "distance",
                    Field::ADDRESS,
                    &with_label(format!("{target:+}")),
                ),
            ],
        ),
    };
    let opcode = if let Instruction::Jump { .. } = instruction {
        "condition"
    } else {
        "opcode"
    };
    let mnemonic = instruction.kind().row().mnemonic;
    [
        field("format", Field::FORMAT, &format),
        field(opcode, Field::OPCODE, &mnemonic),
    ]
    .into_iter()
    .chain(operands)
    .collect()
}
