//! The instruction set: its registers, its one table of operations, and their bits.

use crate::machine::{Register, RegisterId, RegisterRole};

pub type Word = u16;

pub const MEMORY_WORDS: usize = 1 << Word::BITS;
/// The size of every instruction.
pub const INSTRUCTION_WORDS: Word = 2;
/// The illegal instruction with which compiled code reports a division by zero.
pub const DIVISION_BY_ZERO: u32 = 0x2000_0001;

pub const ZERO: RegisterId = 0;
pub const AT: RegisterId = 28;
pub const BP: RegisterId = 29;
pub const SP: RegisterId = 30;
pub const RA: RegisterId = 31;
/// The debugger's number for the program counter. No instruction can name it.
pub const PC: RegisterId = 32;

const REGISTER_NAMES: [&str; 33] = [
    "$zero", "$a0", "$a1", "$a2", "$a3", "$t0", "$t1", "$t2", "$t3", "$t4", "$t5", "$t6", "$t7",
    "$t8", "$t9", "$r0", "$r1", "$r2", "$r3", "$r4", "$r5", "$r6", "$r7", "$r8", "$r9", "$r10",
    "$r11", "$r12", "$at", "$bp", "$sp", "$ra", "PC",
];

pub static REGISTERS: [Register; 33] = {
    let mut registers = [Register {
        name: "",
        bits: 16,
        role: RegisterRole::General,
    }; 33];
    let mut index = 0;
    while index < registers.len() {
        registers[index].name = REGISTER_NAMES[index];
        registers[index].role = match index as RegisterId {
            ZERO => RegisterRole::Zero,
            BP | SP | RA => RegisterRole::Pointer,
            PC => RegisterRole::ProgramCounter,
            _ => RegisterRole::General,
        };
        index += 1;
    }
    registers
};

pub fn register_name(register: RegisterId) -> &'static str {
    REGISTER_NAMES[usize::from(register)]
}

/// The registers that assembly can name, in order.
pub fn register_names() -> impl Iterator<Item = &'static str> {
    REGISTER_NAMES.into_iter().take(PC.into())
}

/// Reads `$t0`, `$T0` or `$5`.
pub fn register_named(name: &str) -> Option<RegisterId> {
    let numbered = name
        .strip_prefix('$')?
        .parse()
        .ok()
        .filter(|&number| number < PC);
    numbered.or_else(|| {
        register_names()
            .position(|known| known.eq_ignore_ascii_case(name))
            .map(|id| id as RegisterId)
    })
}

/// In the order of [`TABLE`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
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

/// An operand as assembly writes it, which says which field it fills.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    Rd,
    Rs,
    Rt,
    /// The rs field, in parentheses straight after an offset.
    Base,
    /// The immediate field, as a plain number.
    Immediate,
    /// The immediate field, as an address to go to.
    Target,
    /// The immediate field, as a count of instructions from the next one.
    Distance,
}

pub struct Definition {
    pub op: Op,
    pub mnemonic: &'static str,
    pub opcode: u32,
    /// Tells apart the operations on three registers, which share opcode 0.
    pub func: Option<u32>,
    pub operands: &'static [Operand],
    pub cycles: u8,
    pub meaning: &'static str,
}

#[rustfmt::skip]
pub const TABLE: [Definition; 20] = {
    use Operand::*;
    const fn row(
        op: Op, mnemonic: &'static str, opcode: u32, func: Option<u32>, operands: &'static [Operand], cycles: u8,
        meaning: &'static str,
    ) -> Definition {
        Definition { op, mnemonic, opcode, func, operands, cycles, meaning }
    }
    [
        row(Op::And,  "and",  0b0000, Some(0b0000), &[Rd, Rs, Rt],          4, "rd ← rs AND rt, bit by bit"),
        row(Op::Or,   "or",   0b0000, Some(0b0001), &[Rd, Rs, Rt],          4, "rd ← rs OR rt, bit by bit"),
        row(Op::Add,  "add",  0b0000, Some(0b0010), &[Rd, Rs, Rt],          4, "rd ← rs + rt"),
        row(Op::Sub,  "sub",  0b0000, Some(0b0110), &[Rd, Rs, Rt],          4, "rd ← rs − rt"),
        row(Op::Slt,  "slt",  0b0000, Some(0b0111), &[Rd, Rs, Rt],          4, "rd ← 1 if rs < rt (signed), else 0"),
        row(Op::Nor,  "nor",  0b0000, Some(0b1100), &[Rd, Rs, Rt],          4, "rd ← NOT (rs OR rt), bit by bit"),
        row(Op::Sll,  "sll",  0b0000, Some(0b1000), &[Rd, Rs, Rt],          4, "rd ← rs shifted left by rt bits"),
        row(Op::Srl,  "srl",  0b0000, Some(0b1001), &[Rd, Rs, Rt],          4, "rd ← rs shifted right by rt bits"),
        row(Op::Andi, "andi", 0b0100, None,         &[Rt, Rs, Immediate],   4, "rt ← rs AND i, bit by bit"),
        row(Op::Ori,  "ori",  0b0101, None,         &[Rt, Rs, Immediate],   4, "rt ← rs OR i, bit by bit"),
        row(Op::Addi, "addi", 0b0110, None,         &[Rt, Rs, Immediate],   4, "rt ← rs + i"),
        row(Op::Slti, "slti", 0b0111, None,         &[Rt, Rs, Immediate],   4, "rt ← 1 if rs < i (signed), else 0"),
        row(Op::Lw,   "lw",   0b1000, None,         &[Rt, Immediate, Base], 4, "loads rt from address rs + i"),
        row(Op::Sw,   "sw",   0b1001, None,         &[Rt, Immediate, Base], 4, "stores rt at address rs + i"),
        row(Op::Jr,   "jr",   0b1011, None,         &[Rs],                  2, "jumps to the address in rs"),
        row(Op::Beq,  "beq",  0b1100, None,         &[Rt, Rs, Distance],    4, "branches to label if rt = rs"),
        row(Op::Bne,  "bne",  0b1101, None,         &[Rt, Rs, Distance],    4, "branches to label if rt ≠ rs"),
        row(Op::Jal,  "jal",  0b1110, None,         &[Rt, Target],          3, "rt ← return address; jumps to label"),
        row(Op::Jmp,  "jmp",  0b1111, None,         &[Target],              2, "jumps to label"),
        row(Op::Hlt,  "hlt",  0b0001, None,         &[],                    2, "stops the machine"),
    ]
};

/// The most cycles that an instruction takes.
pub const MOST_CYCLES: u8 = 4;

/// [`TABLE`] turned round: the operation for each opcode and func.
static BY_BITS: [[Option<Op>; 16]; 16] = {
    let mut ops = [[None; 16]; 16];
    let mut index = 0;
    while index < TABLE.len() {
        let Definition {
            op,
            opcode,
            func,
            cycles,
            ..
        } = TABLE[index];
        assert!(op as usize == index && cycles <= MOST_CYCLES);
        match func {
            Some(func) => ops[opcode as usize][func as usize] = Some(op),
            None => ops[opcode as usize] = [Some(op); 16],
        }
        index += 1;
    }
    ops
};

impl Op {
    #[inline(always)]
    pub const fn definition(self) -> &'static Definition {
        &TABLE[self as usize]
    }

    /// In any letter case.
    pub fn named(mnemonic: &str) -> Option<Self> {
        let mnemonic = if mnemonic.eq_ignore_ascii_case("slr") {
            "srl"
        } else {
            mnemonic
        };
        TABLE
            .iter()
            .find(|known| known.mnemonic.eq_ignore_ascii_case(mnemonic))
            .map(|known| known.op)
    }

    /// What the ALU makes of its inputs: a result, an address, or 1 for a branch that is taken.
    #[inline(always)]
    pub fn compute(self, left: Word, right: Word) -> Word {
        match self {
            Self::And | Self::Andi => left & right,
            Self::Or | Self::Ori => left | right,
            Self::Add | Self::Addi | Self::Lw | Self::Sw => left.wrapping_add(right),
            Self::Sub => left.wrapping_sub(right),
            Self::Slt | Self::Slti => (left.cast_signed() < right.cast_signed()).into(),
            Self::Nor => !(left | right),
            Self::Sll => left.unbounded_shl(right.into()),
            Self::Srl => left.unbounded_shr(right.into()),
            Self::Beq => (left == right).into(),
            Self::Bne => (left != right).into(),
            Self::Jr | Self::Jal | Self::Jmp | Self::Hlt => 0,
        }
    }
}

/// A run of bits in an instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field {
    pub name: &'static str,
    pub lowest_bit: u8,
    pub width: u8,
}

impl Field {
    pub const OPCODE: Self = Self {
        name: "opcode",
        lowest_bit: 28,
        width: 4,
    };
    pub const RS: Self = Self {
        name: "rs",
        lowest_bit: 23,
        width: 5,
    };
    pub const RT: Self = Self {
        name: "rt",
        lowest_bit: 18,
        width: 5,
    };
    pub const RD: Self = Self {
        name: "rd",
        lowest_bit: 13,
        width: 5,
    };
    pub const FUNC: Self = Self {
        name: "func",
        lowest_bit: 9,
        width: 4,
    };
    pub const IMMEDIATE: Self = Self {
        name: "immediate",
        lowest_bit: 2,
        width: 16,
    };

    pub const fn of(self, bits: u32) -> u32 {
        bits >> self.lowest_bit & ((1 << self.width) - 1)
    }
}

impl Operand {
    pub const fn field(self) -> Field {
        match self {
            Self::Rd => Field::RD,
            Self::Rs | Self::Base => Field::RS,
            Self::Rt => Field::RT,
            Self::Immediate | Self::Target | Self::Distance => Field::IMMEDIATE,
        }
    }

    /// Joins the texts of `operands` as assembly does: `a, b(c)`.
    pub fn join(operands: &[Self], mut text_of: impl FnMut(usize, Self) -> String) -> String {
        let punctuate = |(index, &operand): (usize, &Self)| match (index, text_of(index, operand)) {
            (0, text) => text,
            (_, text) if operand == Self::Base => format!("({text})"),
            (_, text) => format!(", {text}"),
        };
        operands.iter().enumerate().map(punctuate).collect()
    }
}

/// Thirty-two bits that name an operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Instruction {
    pub op: Op,
    bits: u32,
}

impl Instruction {
    pub fn decode(bits: u32) -> Option<Self> {
        BY_BITS[Field::OPCODE.of(bits) as usize][Field::FUNC.of(bits) as usize]
            .map(|op| Self { op, bits })
    }

    /// Takes each operand's value in the order that assembly writes them.
    pub fn encode(op: Op, values: impl IntoIterator<Item = Word>) -> Self {
        let Definition {
            opcode,
            func,
            operands,
            ..
        } = op.definition();
        let head = opcode << Field::OPCODE.lowest_bit | func.unwrap_or(0) << Field::FUNC.lowest_bit;
        let fields = operands
            .iter()
            .zip(values)
            .map(|(operand, value)| u32::from(value) << operand.field().lowest_bit);
        Self {
            op,
            bits: fields.fold(head, |bits, field| bits | field),
        }
    }

    /// As they lie in memory.
    pub const fn words(self) -> [Word; 2] {
        [self.bits as Word, (self.bits >> Word::BITS) as Word]
    }

    pub const fn value(self, operand: Operand) -> Word {
        operand.field().of(self.bits) as Word
    }

    pub const fn register(self, operand: Operand) -> RegisterId {
        self.value(operand) as RegisterId
    }

    /// The register that it writes.
    pub fn destination(self) -> Option<RegisterId> {
        match self.op {
            Op::Sw | Op::Jr | Op::Beq | Op::Bne | Op::Jmp | Op::Hlt => None,
            op => Some(self.register(op.definition().operands[0])),
        }
    }

    /// Whether the bits that the machine ignores are all zero, as the assembler writes them.
    pub fn is_canonical(self) -> bool {
        self == Self::encode(
            self.op,
            self.op
                .definition()
                .operands
                .iter()
                .map(|&operand| self.value(operand)),
        )
    }
}

/// The bits of the instruction whose two words these are.
pub fn join_words(low: Word, high: Word) -> u32 {
    u32::from(high) << Word::BITS | u32::from(low)
}

/// Where the branch at `address` goes.
#[inline(always)]
pub const fn branch_target(address: Word, distance: Word) -> Word {
    address.wrapping_add(distance.wrapping_add(1).wrapping_mul(INSTRUCTION_WORDS))
}

/// The distance that takes the branch at `address` to `target`, if that is a whole number of instructions.
pub fn branch_distance(address: Word, target: Word) -> Option<Word> {
    let words = target
        .wrapping_sub(address)
        .wrapping_sub(INSTRUCTION_WORDS)
        .cast_signed();
    (words % 2 == 0).then_some((words / 2).cast_unsigned())
}
