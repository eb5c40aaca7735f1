//! Every instruction of RV32IM that this machine has, as one table.

use super::form::Form;
use crate::machine::Bits;

#[derive(Clone, Copy)]
pub struct Row {
    pub operation: Operation,
    pub mnemonic: &'static str,
    pub form: Form,
    /// The instruction's word if all its operands are 0.
    pub pattern: Bits,
    pub meaning: &'static str,
}

/// Makes [`Operation`] and [`TABLE`] from one list, so that they have the same order. Whatever
/// stands in `$( .. )+` is repeated for each entry of the list.
macro_rules! table {
    ($($name:ident $mnemonic:literal $form:ident $pattern:literal $meaning:literal,)+) => {
        /// Each is named after its mnemonic.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Operation {
            $($name,)+
        }

        pub const TABLE: &[Row] = &[$(Row {
            operation: Operation::$name,
            mnemonic: $mnemonic,
            form: Form::$form,
            pattern: $pattern,
            meaning: $meaning,
        },)+];
    };
}

// Decoding tries the rows in turn, so the commonest come first.
table! {
    Addi "addi" Immediate 0x0000_0013 "rd ← rs1 + imm",
    Lw "lw" Load 0x0000_2003 "rd ← the word at rs1 + imm",
    Sw "sw" Store 0x0000_2023 "The word at rs1 + imm ← rs2",
    Auipc "auipc" Upper 0x0000_0017 "rd ← pc + (imm << 12)",
    Lui "lui" Upper 0x0000_0037 "rd ← imm << 12",
    Add "add" Register 0x0000_0033 "rd ← rs1 + rs2",
    Sub "sub" Register 0x4000_0033 "rd ← rs1 - rs2",
    Beq "beq" Branch 0x0000_0063 "Branch if rs1 = rs2",
    Bne "bne" Branch 0x0000_1063 "Branch if rs1 ≠ rs2",
    Blt "blt" Branch 0x0000_4063 "Branch if rs1 < rs2",
    Bge "bge" Branch 0x0000_5063 "Branch if rs1 ≥ rs2",
    Bltu "bltu" Branch 0x0000_6063 "Branch if rs1 < rs2, unsigned",
    Bgeu "bgeu" Branch 0x0000_7063 "Branch if rs1 ≥ rs2, unsigned",
    Jal "jal" Jump 0x0000_006F "rd ← pc + 4, and jump",
    Jalr "jalr" JumpRegister 0x0000_0067 "rd ← pc + 4, and jump to rs1 + imm",
    Slt "slt" Register 0x0000_2033 "rd ← 1 if rs1 < rs2, else 0",
    Sltu "sltu" Register 0x0000_3033 "rd ← 1 if rs1 < rs2 unsigned, else 0",
    Slti "slti" Immediate 0x0000_2013 "rd ← 1 if rs1 < imm, else 0",
    Sltiu "sltiu" Immediate 0x0000_3013 "rd ← 1 if rs1 < imm unsigned, else 0",
    And "and" Register 0x0000_7033 "rd ← rs1 & rs2",
    Or "or" Register 0x0000_6033 "rd ← rs1 | rs2",
    Xor "xor" Register 0x0000_4033 "rd ← rs1 ^ rs2",
    Andi "andi" Immediate 0x0000_7013 "rd ← rs1 & imm",
    Ori "ori" Immediate 0x0000_6013 "rd ← rs1 | imm",
    Xori "xori" Immediate 0x0000_4013 "rd ← rs1 ^ imm",
    Sll "sll" Register 0x0000_1033 "rd ← rs1 << (rs2 mod 32)",
    Srl "srl" Register 0x0000_5033 "rd ← rs1 >> (rs2 mod 32), with zeros",
    Sra "sra" Register 0x4000_5033 "rd ← rs1 >> (rs2 mod 32), with its sign",
    Slli "slli" Shift 0x0000_1013 "rd ← rs1 << count",
    Srli "srli" Shift 0x0000_5013 "rd ← rs1 >> count, with zeros",
    Srai "srai" Shift 0x4000_5013 "rd ← rs1 >> count, with its sign",
    Mul "mul" Register 0x0200_0033 "rd ← the low word of rs1 × rs2",
    Mulh "mulh" Register 0x0200_1033 "rd ← the high word of rs1 × rs2",
    Mulhsu "mulhsu" Register 0x0200_2033 "As mulh, with rs2 unsigned",
    Mulhu "mulhu" Register 0x0200_3033 "As mulh, with both unsigned",
    Div "div" Register 0x0200_4033 "rd ← rs1 / rs2, or -1 if rs2 is 0",
    Divu "divu" Register 0x0200_5033 "As div, with both unsigned",
    Rem "rem" Register 0x0200_6033 "rd ← rs1 % rs2, or rs1 if rs2 is 0",
    Remu "remu" Register 0x0200_7033 "As rem, with both unsigned",
    Lb "lb" Load 0x0000_0003 "rd ← the signed byte at rs1 + imm",
    Lbu "lbu" Load 0x0000_4003 "rd ← the unsigned byte at rs1 + imm",
    Lh "lh" Load 0x0000_1003 "rd ← the signed half at rs1 + imm",
    Lhu "lhu" Load 0x0000_5003 "rd ← the unsigned half at rs1 + imm",
    Sb "sb" Store 0x0000_0023 "The byte at rs1 + imm ← rs2",
    Sh "sh" Store 0x0000_1023 "The half at rs1 + imm ← rs2",
    Ecall "ecall" System 0x0000_0073 "Make the system call that a7 names",
    Ebreak "ebreak" System 0x0010_0073 "Pause the debugger",
}

impl Operation {
    #[inline(always)]
    pub const fn row(self) -> Row {
        TABLE[self as usize]
    }

    #[inline(always)]
    pub const fn form(self) -> Form {
        self.row().form
    }

    /// In any letter case.
    pub fn named(mnemonic: &str) -> Option<Self> {
        let mut rows = TABLE.iter();
        let row = rows.find(|row| row.mnemonic.eq_ignore_ascii_case(mnemonic))?;
        Some(row.operation)
    }
}
