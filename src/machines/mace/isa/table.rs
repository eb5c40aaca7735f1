//! The instruction set as a table: a row for each opcode of each of the four formats.

use super::alu::Operation;
use super::flags::Condition;
use super::opcode::{Opcode, Unary};
use crate::machine::Reference;

pub struct Row {
    pub mnemonic: &'static str,
    pub opcode: Opcode,
    pub meaning: &'static str,
}

/// Indexed by the top six bits of an instruction: its format, then its opcode.
#[rustfmt::skip]
pub const TABLE: [Row; 64] = [
    // Format 0: arithmetic on two registers.
    ternary("ADD", Operation::Add, "Rd ← Ra + Rb"),
    ternary("SUB", Operation::Subtract, "Rd ← Ra − Rb; C is the borrow"),
    ternary("ANDL", Operation::LogicalAnd, "Rd ← 1 if neither Ra nor Rb is 0, else 0"),
    ternary("ORL", Operation::LogicalOr, "Rd ← 1 if Ra or Rb is not 0, else 0"),
    ternary("EORL", Operation::LogicalXor, "Rd ← 1 if just one of Ra and Rb is 0, else 0"),
    ternary("ANDB", Operation::And, "Rd ← Ra and Rb, bit by bit"),
    ternary("ORB", Operation::Or, "Rd ← Ra or Rb, bit by bit"),
    ternary("EORB", Operation::Xor, "Rd ← Ra exclusive-or Rb, bit by bit"),
    ternary("MUL", Operation::Multiply, "Rd ← Ra × Rb; V says that it did not fit"),
    ternary("DIV", Operation::Divide, "Rd ← Ra ÷ Rb, rounded towards 0"),
    ternary("SHL", Operation::ShiftLeft, "Rd ← Ra shifted left by Rb bits"),
    ternary("SHR", Operation::ShiftRight, "Rd ← Ra shifted right by Rb bits, keeping its sign"),
    ternary("ROTL", Operation::RotateLeft, "Rd ← Ra rotated left by Rb bits"),
    ternary("ROTR", Operation::RotateRight, "Rd ← Ra rotated right by Rb bits"),
    ternary("NEG", Operation::Negate, "Rd ← 0 − Rb; Ra is unused"),
    ternary("SPCL", Operation::Reserved, "reserved: running it is a fault"),

    // Format 1: arithmetic on a register and an immediate, a number held in the instruction.
    binary("ADDI", Operation::Add, "Rd ← Ra + n"),
    binary("SUBI", Operation::Subtract, "Rd ← Ra − n; C is the borrow"),
    binary("ANDLI", Operation::LogicalAnd, "Rd ← 1 if neither Ra nor n is 0, else 0"),
    binary("ORLI", Operation::LogicalOr, "Rd ← 1 if Ra or n is not 0, else 0"),
    binary("EORLI", Operation::LogicalXor, "Rd ← 1 if just one of Ra and n is 0, else 0"),
    binary("ANDBI", Operation::And, "Rd ← Ra and n, bit by bit"),
    binary("ORBI", Operation::Or, "Rd ← Ra or n, bit by bit"),
    binary("EORBI", Operation::Xor, "Rd ← Ra exclusive-or n, bit by bit"),
    binary("MULI", Operation::Multiply, "Rd ← Ra × n; V says that it did not fit"),
    binary("DIVI", Operation::Divide, "Rd ← Ra ÷ n, rounded towards 0"),
    binary("SHLI", Operation::ShiftLeft, "Rd ← Ra shifted left by n bits"),
    binary("SHRI", Operation::ShiftRight, "Rd ← Ra shifted right by n bits, keeping its sign"),
    binary("ROTLI", Operation::RotateLeft, "Rd ← Ra rotated left by n bits"),
    binary("ROTRI", Operation::RotateRight, "Rd ← Ra rotated right by n bits"),
    binary("NOTL", Operation::LogicalNot, "Rd ← 1 if Ra is 0, else 0; n is unused"),
    binary("NOTB", Operation::Not, "Rd ← Ra with every bit flipped; n is unused"),

    // Format 2: one register and an address.
    unary("NOP", Unary::Nothing, "does nothing"),
    unary("MOVA", Unary::MoveAddress, "Rd ← the address itself"),
    unary("JSR", Unary::Call,
        "pushes the return address on the stack that Rd points to, and jumps"),
    unary("RET", Unary::Return,
        "pops an address from the stack that Rd points to, and jumps there"),
    unary("LOAD", Unary::Load, "Rd ← the word at the address"),
    unary("STORE", Unary::Store, "the word at the address ← Rd"),
    unary("HALT", Unary::Halt, "stops the machine"),
    unary("SEQ", Unary::Set(Condition::Equal), "Rd ← 1 if equal (Z), else 0"),
    unary("SGE", Unary::Set(Condition::GreaterOrEqual),
        "Rd ← 1 if greater or equal (N = V), else 0"),
    unary("SGT", Unary::Set(Condition::Greater), "Rd ← 1 if greater (N = V and not Z), else 0"),
    unary("SLE", Unary::Set(Condition::LessOrEqual),
        "Rd ← 1 if less or equal (N ≠ V or Z), else 0"),
    unary("SLT", Unary::Set(Condition::Less), "Rd ← 1 if less (N ≠ V), else 0"),
    unary("SNE", Unary::Set(Condition::NotEqual), "Rd ← 1 if not equal (not Z), else 0"),
    unary("READ", Unary::Read, "Rd ← a number from the input"),
    unary("WRITE", Unary::Write, "prints Rd on a line of its own"),
    unary("XPSW", Unary::ExchangeFlags, "exchanges Rd and the PSW"),

    // Format 3: a condition and a distance.
    jump("BT", Condition::Always, "jumps always"),
    jump("BF", Condition::Never, "jumps never"),
    jump("BHI", Condition::Higher, "jumps if higher, unsigned (neither C nor Z)"),
    jump("BLS", Condition::LowerOrSame, "jumps if lower or the same, unsigned (C or Z)"),
    jump("BCC", Condition::CarryClear, "jumps if there was no carry (not C)"),
    jump("BCS", Condition::CarrySet, "jumps if there was a carry (C)"),
    jump("BNE", Condition::NotEqual, "jumps if not equal (not Z)"),
    jump("BEQ", Condition::Equal, "jumps if equal (Z)"),
    jump("BVC", Condition::OverflowClear, "jumps if there was no overflow (not V)"),
    jump("BVS", Condition::OverflowSet, "jumps if there was an overflow (V)"),
    jump("BPL", Condition::Plus, "jumps if not negative (not N)"),
    jump("BMI", Condition::Minus, "jumps if negative (N)"),
    jump("BGE", Condition::GreaterOrEqual, "jumps if greater or equal (N = V)"),
    jump("BLT", Condition::Less, "jumps if less (N ≠ V)"),
    jump("BGT", Condition::Greater, "jumps if greater (N = V and not Z)"),
    jump("BLE", Condition::LessOrEqual, "jumps if less or equal (N ≠ V or Z)"),
];

const fn ternary(mnemonic: &'static str, operation: Operation, meaning: &'static str) -> Row {
    Row {
        mnemonic,
        opcode: Opcode::Ternary(operation),
        meaning,
    }
}

const fn binary(mnemonic: &'static str, operation: Operation, meaning: &'static str) -> Row {
    Row {
        mnemonic,
        opcode: Opcode::Binary(operation),
        meaning,
    }
}

const fn unary(mnemonic: &'static str, operation: Unary, meaning: &'static str) -> Row {
    Row {
        mnemonic,
        opcode: Opcode::Unary(operation),
        meaning,
    }
}

const fn jump(mnemonic: &'static str, condition: Condition, meaning: &'static str) -> Row {
    Row {
        mnemonic,
        opcode: Opcode::Jump(condition),
        meaning,
    }
}

/// The index in [`TABLE`] of a mnemonic in any letter case.
///
/// The fast path calls this while Rust compiles it, so it is a `const fn`, and cannot use `for`.
pub const fn index_of(mnemonic: &str) -> Option<usize> {
    let mut index = 0;
    while index < TABLE.len() {
        if TABLE[index].mnemonic.eq_ignore_ascii_case(mnemonic) {
            return Some(index);
        }
        index += 1;
    }
    None
}

impl Opcode {
    /// The opcode of a mnemonic in any letter case.
    pub fn named(mnemonic: &str) -> Option<Self> {
        // ACSE 1.1 spells `EORB` and its kin with an X.
        let index = match mnemonic.strip_prefix(['X', 'x']) {
            Some(rest) if rest.starts_with(['O', 'o']) => index_of(&format!("E{rest}"))?,
            _ => index_of(mnemonic)?,
        };
        Some(TABLE[index].opcode)
    }

    /// Its index in [`TABLE`].
    pub fn index(self) -> usize {
        TABLE
            .iter()
            .position(|row| row.opcode == self)
            .expect("instructions are only made from rows of the table")
    }

    pub fn row(self) -> &'static Row {
        &TABLE[self.index()]
    }
}

/// The table as the user sees it.
pub fn reference() -> Vec<Reference> {
    TABLE.iter().map(reference_entry).collect()
}

fn reference_entry(row: &Row) -> Reference {
    Reference {
        mnemonic: row.mnemonic.to_owned(),
        operands: row.opcode.operands().to_owned(),
        meaning: row.meaning.to_owned(),
    }
}
