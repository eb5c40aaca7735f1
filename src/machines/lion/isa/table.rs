//! The one table of operations, from which the assembler, the decoder and the reference all work.

use super::operands::Operand::{self, Base, Distance, Immediate, Rd, Rs, Rt, Target};

/// The most cycles that an instruction takes.
pub const MOST_CYCLES: u8 = 4;

/// An instruction's kind. These are in the order of [`TABLE`], so `opcode as usize` is its row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opcode {
    And,
    Or,
    Add,
    Sub,
    Slt,
    Nor,
    Sll,
    Srl,
    Andi,
    Ori,
    Addi,
    Slti,
    Lw,
    Sw,
    Jr,
    Beq,
    Bne,
    Jal,
    Jmp,
    Hlt,
}

/// The bits by which the machine recognises an operation.
#[derive(Clone, Copy)]
pub enum Encoding {
    /// The opcode field holds this number.
    OpcodeField(u32),
    /// The opcode field holds 0, which all operations on three registers share, and the func field
    /// holds this number.
    FuncField(u32),
}

pub struct Definition {
    pub opcode: Opcode,
    /// Its name in assembly.
    pub mnemonic: &'static str,
    pub encoding: Encoding,
    /// In the order that assembly writes them.
    pub operands: &'static [Operand],
    pub cycles: u8,
    pub meaning: &'static str,
}

pub const TABLE: [Definition; 20] = [
    Definition {
        opcode: Opcode::And,
        mnemonic: "and",
        encoding: Encoding::FuncField(0b0000),
        operands: &[Rd, Rs, Rt],
        cycles: 4,
        meaning: "rd ← rs AND rt, bit by bit",
    },
    Definition {
        opcode: Opcode::Or,
        mnemonic: "or",
        encoding: Encoding::FuncField(0b0001),
        operands: &[Rd, Rs, Rt],
        cycles: 4,
        meaning: "rd ← rs OR rt, bit by bit",
    },
    Definition {
        opcode: Opcode::Add,
        mnemonic: "add",
        encoding: Encoding::FuncField(0b0010),
        operands: &[Rd, Rs, Rt],
        cycles: 4,
        meaning: "rd ← rs + rt",
    },
    Definition {
        opcode: Opcode::Sub,
        mnemonic: "sub",
        encoding: Encoding::FuncField(0b0110),
        operands: &[Rd, Rs, Rt],
        cycles: 4,
        meaning: "rd ← rs − rt",
    },
    Definition {
        opcode: Opcode::Slt,
        mnemonic: "slt",
        encoding: Encoding::FuncField(0b0111),
        operands: &[Rd, Rs, Rt],
        cycles: 4,
        meaning: "rd ← 1 if rs < rt (signed), else 0",
    },
    Definition {
        opcode: Opcode::Nor,
        mnemonic: "nor",
        encoding: Encoding::FuncField(0b1100),
        operands: &[Rd, Rs, Rt],
        cycles: 4,
        meaning: "rd ← NOT (rs OR rt), bit by bit",
    },
    Definition {
        opcode: Opcode::Sll,
        mnemonic: "sll",
        encoding: Encoding::FuncField(0b1000),
        operands: &[Rd, Rs, Rt],
        cycles: 4,
        meaning: "rd ← rs shifted left by rt bits",
    },
    Definition {
        opcode: Opcode::Srl,
        mnemonic: "srl",
        encoding: Encoding::FuncField(0b1001),
        operands: &[Rd, Rs, Rt],
        cycles: 4,
        meaning: "rd ← rs shifted right by rt bits",
    },
    Definition {
        opcode: Opcode::Andi,
        mnemonic: "andi",
        encoding: Encoding::OpcodeField(0b0100),
        operands: &[Rt, Rs, Immediate],
        cycles: 4,
        meaning: "rt ← rs AND i, bit by bit",
    },
    Definition {
        opcode: Opcode::Ori,
        mnemonic: "ori",
        encoding: Encoding::OpcodeField(0b0101),
        operands: &[Rt, Rs, Immediate],
        cycles: 4,
        meaning: "rt ← rs OR i, bit by bit",
    },
    Definition {
        opcode: Opcode::Addi,
        mnemonic: "addi",
        encoding: Encoding::OpcodeField(0b0110),
        operands: &[Rt, Rs, Immediate],
        cycles: 4,
        meaning: "rt ← rs + i",
    },
    Definition {
        opcode: Opcode::Slti,
        mnemonic: "slti",
        encoding: Encoding::OpcodeField(0b0111),
        operands: &[Rt, Rs, Immediate],
        cycles: 4,
        meaning: "rt ← 1 if rs < i (signed), else 0",
    },
    Definition {
        opcode: Opcode::Lw,
        mnemonic: "lw",
        encoding: Encoding::OpcodeField(0b1000),
        operands: &[Rt, Immediate, Base],
        cycles: 4,
        meaning: "loads rt from address rs + i",
    },
    Definition {
        opcode: Opcode::Sw,
        mnemonic: "sw",
        encoding: Encoding::OpcodeField(0b1001),
        operands: &[Rt, Immediate, Base],
        cycles: 4,
        meaning: "stores rt at address rs + i",
    },
    Definition {
        opcode: Opcode::Jr,
        mnemonic: "jr",
        encoding: Encoding::OpcodeField(0b1011),
        operands: &[Rs],
        cycles: 2,
        meaning: "jumps to the address in rs",
    },
    Definition {
        opcode: Opcode::Beq,
        mnemonic: "beq",
        encoding: Encoding::OpcodeField(0b1100),
        operands: &[Rt, Rs, Distance],
        cycles: 4,
        meaning: "branches to label if rt = rs",
    },
    Definition {
        opcode: Opcode::Bne,
        mnemonic: "bne",
        encoding: Encoding::OpcodeField(0b1101),
        operands: &[Rt, Rs, Distance],
        cycles: 4,
        meaning: "branches to label if rt ≠ rs",
    },
    Definition {
        opcode: Opcode::Jal,
        mnemonic: "jal",
        encoding: Encoding::OpcodeField(0b1110),
        operands: &[Rt, Target],
        cycles: 3,
        meaning: "rt ← return address; jumps to label",
    },
    Definition {
        opcode: Opcode::Jmp,
        mnemonic: "jmp",
        encoding: Encoding::OpcodeField(0b1111),
        operands: &[Target],
        cycles: 2,
        meaning: "jumps to label",
    },
    Definition {
        opcode: Opcode::Hlt,
        mnemonic: "hlt",
        encoding: Encoding::OpcodeField(0b0001),
        operands: &[],
        cycles: 2,
        meaning: "stops the machine",
    },
];

impl Opcode {
    #[inline(always)]
    pub const fn definition(self) -> &'static Definition {
        &TABLE[self as usize]
    }

    /// In any letter case. `slr` is another spelling of `srl`.
    pub fn named(mnemonic: &str) -> Option<Self> {
        if mnemonic.eq_ignore_ascii_case("slr") {
            return Some(Self::Srl);
        }
        let definition = TABLE
            .iter()
            .find(|known| known.mnemonic.eq_ignore_ascii_case(mnemonic))?;
        Some(definition.opcode)
    }

    /// A line of assembly, such as `lw $t0, 4($sp)`, given the text of each operand.
    pub fn text_with(self, operand_texts: &[String]) -> String {
        let mnemonic = self.definition().mnemonic;
        if operand_texts.is_empty() {
            return mnemonic.to_owned();
        }
        format!("{mnemonic} {}", self.punctuate(operand_texts))
    }

    /// How the reference and the hints write its operands, such as `rt, i(rs)`.
    pub fn usage(self) -> String {
        let operands = self.definition().operands;
        let placeholders: Vec<String> = operands
            .iter()
            .map(|operand| operand.placeholder().to_owned())
            .collect();
        self.punctuate(&placeholders)
    }

    /// Puts commas between the operands, and parentheses round a base register: `a, b(c)`.
    fn punctuate(self, operand_texts: &[String]) -> String {
        let mut joined = String::new();
        for (index, text) in operand_texts.iter().enumerate() {
            if self.definition().operands[index] == Base {
                joined.push('(');
                joined.push_str(text);
                joined.push(')');
            } else {
                if index > 0 {
                    joined.push_str(", ");
                }
                joined.push_str(text);
            }
        }
        joined
    }
}
