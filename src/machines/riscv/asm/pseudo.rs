//! The pseudo-instructions, and the reference that lists them with the real ones.
//!
//! Most are an *alias*: one real instruction with some operands filled in. Since `zero` is always
//! there, `mv`, `neg` and `beqz` need no hardware of their own.

use crate::machine::Reference;
use crate::machines::riscv::isa::{Instruction, Operation, Service, TABLE};
use crate::machines::riscv::registers::Register;
use Field::{Label, Rd, Rs1, Rs2};
use Operation::{Addi, Beq, Bge, Bgeu, Blt, Bltu, Bne, Jal, Jalr, Slt, Sltiu, Sltu, Sub, Xori};

/// The field of an instruction that a written operand fills.
#[derive(Clone, Copy)]
pub enum Field {
    Rd,
    Rs1,
    Rs2,
    Immediate,
    Label,
}

pub struct Alias {
    pub mnemonic: &'static str,
    /// What it is before its operands are filled in.
    pub instruction: Instruction,
    pub fields: &'static [Field],
    /// For the reference, as is `expansion`.
    operands: &'static str,
    expansion: &'static str,
}

const fn alias(
    mnemonic: &'static str,
    operands: &'static str,
    operation: Operation,
    fields: &'static [Field],
    expansion: &'static str,
) -> Alias {
    Alias {
        mnemonic,
        instruction: Instruction::bare(operation),
        fields,
        operands,
        expansion,
    }
}

impl Alias {
    const fn with_immediate(mut self, immediate: i32) -> Self {
        self.instruction.immediate = immediate;
        self
    }

    const fn with_registers(mut self, rd: Register, rs1: Register) -> Self {
        self.instruction.rd = rd;
        self.instruction.rs1 = rs1;
        self
    }

    pub fn named(mnemonic: &str) -> Option<&'static Self> {
        let mut all = ALIASES.iter();
        all.find(|alias| alias.mnemonic.eq_ignore_ascii_case(mnemonic))
    }
}

#[rustfmt::skip]
const ALIASES: &[Alias] = &[
    alias("nop", "", Addi, &[], "addi zero, zero, 0"),
    alias("mv", "rd, rs", Addi, &[Rd, Rs1], "addi rd, rs, 0"),
    alias("not", "rd, rs", Xori, &[Rd, Rs1], "xori rd, rs, -1").with_immediate(-1),
    alias("neg", "rd, rs", Sub, &[Rd, Rs2], "sub rd, zero, rs"),
    alias("seqz", "rd, rs", Sltiu, &[Rd, Rs1], "sltiu rd, rs, 1").with_immediate(1),
    alias("snez", "rd, rs", Sltu, &[Rd, Rs2], "sltu rd, zero, rs"),
    alias("sltz", "rd, rs", Slt, &[Rd, Rs1], "slt rd, rs, zero"),
    alias("sgtz", "rd, rs", Slt, &[Rd, Rs2], "slt rd, zero, rs"),

    alias("bgt", "rs, rt, label", Blt, &[Rs2, Rs1, Label], "blt rt, rs, label"),
    alias("ble", "rs, rt, label", Bge, &[Rs2, Rs1, Label], "bge rt, rs, label"),
    alias("bgtu", "rs, rt, label", Bltu, &[Rs2, Rs1, Label], "bltu rt, rs, label"),
    alias("bleu", "rs, rt, label", Bgeu, &[Rs2, Rs1, Label], "bgeu rt, rs, label"),
    alias("beqz", "rs, label", Beq, &[Rs1, Label], "beq rs, zero, label"),
    alias("bnez", "rs, label", Bne, &[Rs1, Label], "bne rs, zero, label"),
    alias("bgez", "rs, label", Bge, &[Rs1, Label], "bge rs, zero, label"),
    alias("bltz", "rs, label", Blt, &[Rs1, Label], "blt rs, zero, label"),
    alias("blez", "rs, label", Bge, &[Rs2, Label], "bge zero, rs, label"),
    alias("bgtz", "rs, label", Blt, &[Rs2, Label], "blt zero, rs, label"),

    alias("j", "label", Jal, &[Label], "jal zero, label"),
    alias("jr", "rs", Jalr, &[Rs1], "jalr zero, 0(rs)"),
    alias("call", "label", Jal, &[Label], "jal ra, label")
        .with_registers(Register::RA, Register::ZERO),
    alias("ret", "", Jalr, &[], "jalr zero, 0(ra)").with_registers(Register::ZERO, Register::RA),
];

/// These two may take two instructions, and so are no aliases.
pub const LOAD_IMMEDIATE: &str = "li";
pub const LOAD_ADDRESS: &str = "la";

/// Of every instruction, real or not.
pub fn mnemonics() -> impl Iterator<Item = &'static str> {
    let real = TABLE.iter().map(|row| row.mnemonic);
    let aliases = ALIASES.iter().map(|alias| alias.mnemonic);
    real.chain(aliases).chain([LOAD_IMMEDIATE, LOAD_ADDRESS])
}

pub fn reference() -> Vec<Reference> {
    let mut entries = Vec::new();
    let mut add = |mnemonic: &str, operands: &str, meaning: &str| {
        entries.push(Reference {
            mnemonic: mnemonic.to_owned(),
            operands: operands.to_owned(),
            meaning: meaning.to_owned(),
        });
    };
    for row in TABLE {
        add(row.mnemonic, row.form.operands(), row.meaning);
    }
    for service in Service::ALL {
        let condition = format!("with a7 = {}", service.number());
        add("ecall", &condition, service.meaning());
    }
    add(
        LOAD_IMMEDIATE,
        "rd, number",
        "Short for addi, or for lui and addi if it is large",
    );
    add(
        LOAD_ADDRESS,
        "rd, label",
        "Short for auipc and addi: rd ← the label's address",
    );
    for alias in ALIASES {
        let meaning = format!("Short for {}", alias.expansion);
        add(alias.mnemonic, alias.operands, &meaning);
    }
    entries
}
