//! The instruction set: one table for the core, the assembler, the disassembler and the explainer.

use crate::machine::{Address, Bits, Flow, Reference, opcodes};

/// The size of each of the two memories, in bytes.
pub const MEMORY_SIZE: usize = 65_536;
/// In bytes.
pub const WORD: u32 = 4;
/// A frame starts with this many bytes of housekeeping. Its variables follow.
pub const FRAME_HEADER: u32 = 32;
/// In bytes.
pub const LONGEST_INSTRUCTION: usize = Opcode::La.length();

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    Literal,
    /// How many static links to follow. A frame's *static link* is its first word, which points
    /// at the frame around it.
    Displacement,
    /// From the start of a frame.
    Offset,
    Relation,
    Target,
    InputType,
    OutputType,
    Size,
}

impl Operand {
    /// In bytes.
    pub const fn length(self) -> usize {
        match self {
            Self::Displacement | Self::Relation | Self::InputType | Self::OutputType => 1,
            Self::Literal | Self::Offset | Self::Target | Self::Size => 2,
        }
    }

    pub const fn largest(self) -> u16 {
        match self.length() {
            1 => u8::MAX as u16,
            _ => u16::MAX,
        }
    }

    pub const fn name(self) -> &'static str {
        match self {
            Self::Literal => "literal",
            Self::Displacement => "displacement",
            Self::Offset => "offset",
            Self::Relation => "relation",
            Self::Target => "target",
            Self::InputType | Self::OutputType => "type",
            Self::Size => "size",
        }
    }

    /// What each value means, for an operand that chooses from a list.
    pub const fn choices(self) -> Option<&'static [&'static str]> {
        match self {
            Self::Relation => Some(&["<", "≤", "=", "≠", "≥", ">"]),
            Self::InputType => Some(&["integer", "character", "string"]),
            Self::OutputType => Some(&["integer", "character", "string", "new line"]),
            _ => None,
        }
    }
}

/// The operands of `in` and `out`.
pub mod transfer {
    pub const INTEGER: u8 = 0;
    pub const CHARACTER: u8 = 1;
    pub const STRING: u8 = 2;
    pub const NEW_LINE: u8 = 3;
}

/// The operands of `rel`.
pub mod relation {
    pub const LESS: u8 = 0;
    pub const AT_MOST: u8 = 1;
    pub const EQUAL: u8 = 2;
    pub const UNEQUAL: u8 = 3;
    pub const AT_LEAST: u8 = 4;
    pub const GREATER: u8 = 5;

    /// `None` if there is no such relation.
    #[inline(always)]
    pub fn holds(relation: u8, x: i32, y: i32) -> Option<bool> {
        // Each relation is the set of outcomes that it accepts, with one bit for each outcome.
        // Looking that up is faster than a second `match` inside the core's own.
        const IF_GREATER: u8 = 1 << 0;
        const IF_EQUAL: u8 = 1 << 1;
        const IF_LESS: u8 = 1 << 2;
        const ACCEPTED: [u8; 6] = [
            IF_LESS,
            IF_LESS | IF_EQUAL,
            IF_EQUAL,
            IF_LESS | IF_GREATER,
            IF_GREATER | IF_EQUAL,
            IF_GREATER,
        ];
        let accepted = *ACCEPTED.get(usize::from(relation))?;
        // The number of the outcome's bit: 0 if x is greater, 1 if it is equal, 2 if it is less.
        let outcome = u8::from(x < y) + u8::from(x <= y);
        Some(((accepted >> outcome) & 1) == 1)
    }
}

// This makes the enum `Opcode`. The columns are: code, variant, mnemonic, operands, meaning.
opcodes! {
    0x00 Nop "nop" [] "Do nothing",
    0x01 Lit "lit" [Literal] "Push a number from 0 to 65535",
    0x02 La "la" [Displacement, Offset] "Push the address of a place in a frame",
    0x03 Lv "lv" [Displacement, Offset] "Push the word at a place in a frame",
    0x04 Lc "lc" [Displacement, Offset] "Push the byte at a place in a frame",
    0x05 Lvi "lvi" [Displacement, Offset] "Push the word that a place in a frame points to",
    0x06 Lci "lci" [Displacement, Offset] "Push the byte that a place in a frame points to",
    0x07 Sto "sto" [] "Pop a value, then an address, and store the value there as a word",
    0x08 Stc "stc" [] "Pop a value, then an address, and store the value's lowest byte there",
    0x0A Assn "assn" [] "Pop a length, a source and a destination, and copy that many bytes",
    0x0B Neg "neg" [] "Pop x, and push −x",
    0x0C Add "add" [] "Pop y, then x, and push x + y",
    0x0D Sub "sub" [] "Pop y, then x, and push x − y",
    0x0E Mul "mul" [] "Pop y, then x, and push x × y",
    0x0F Div "div" [] "Pop y, then x, and push x ÷ y, rounded towards zero",
    0x10 Mod "mod" [] "Pop y, then x, and push the remainder of x ÷ y, which has the sign of x",
    0x11 Not "not" [] "Pop x, and push 1 if it is 0, else 0",
    0x12 Rel "rel" [Relation]
        "Pop y, then x, and push 1 if the relation holds, else 0 (0 <, 1 ≤, 2 =, 3 ≠, 4 ≥, 5 >)",
    0x16 Fjmp "fjmp" [Target] "Pop a value, and jump if it is 0",
    0x17 Tjmp "tjmp" [Target] "Pop a value, and jump if it is exactly 1",
    0x18 Jmp "jmp" [Target] "Jump",
    0x19 In "in" [InputType]
        "Read an integer (0), a character (1) or the rest of the line (2) into memory",
    0x1A Out "out" [OutputType]
        "Print an integer (0), a character (1) or a string (2) in a width, or a new line (3)",
    0x1D Inc "inc" [Size] "Reserve bytes for variables by raising top",
    0x1F Halt "halt" [] "Stop the machine",
    0x20 Break "break" [] "Pause the debugger",
}

impl Opcode {
    /// In any letter case.
    pub fn named(word: &str) -> Option<Self> {
        let mut all = Self::ALL.iter().copied();
        all.find(|opcode| opcode.mnemonic().eq_ignore_ascii_case(word))
    }

    /// Such as "displacement offset".
    pub fn operand_names(self) -> String {
        let operands = self.operands().iter();
        let names: Vec<&str> = operands.map(|operand| operand.name()).collect();
        names.join(" ")
    }
}

/// An opcode with the values of its operands. Those that it does not have are 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Instruction {
    pub opcode: Opcode,
    pub values: [u16; 2],
}

impl Instruction {
    /// The instruction that starts `code`, if that is a whole one. A `Cell` is a byte, either as a
    /// file has it (`u8`) or as an image does (`Bits`).
    pub fn read<Cell: Copy + Into<Bits>>(code: &[Cell]) -> Option<Self> {
        let first: Bits = (*code.first()?).into();
        let opcode = Opcode::from_code(first as u8)?;
        let mut values = [0; 2];
        let mut start = 1;
        for (index, operand) in opcode.operands().iter().enumerate() {
            let end = start + operand.length();
            // Operands are big-endian: the high byte comes first.
            for &cell in code.get(start..end)? {
                let byte: Bits = cell.into();
                values[index] = (values[index] << 8) | (byte as u16);
            }
            start = end;
        }
        Some(Self { opcode, values })
    }

    /// Adds the instruction's bytes to the end of `code`.
    pub fn write(self, code: &mut Vec<Bits>) {
        code.push(self.opcode as Bits);
        for (operand, value) in self.operands() {
            let [high, low] = value.to_be_bytes();
            if operand.length() == 2 {
                code.push(Bits::from(high));
            }
            code.push(Bits::from(low));
        }
    }

    /// Each operand, with its value.
    pub fn operands(self) -> impl Iterator<Item = (Operand, u16)> {
        self.opcode.operands().iter().copied().zip(self.values)
    }

    /// Where it may jump to, if it is a jump.
    pub fn target(self) -> Option<Address> {
        match self.opcode.operands() {
            [Operand::Target] => Some(Address::from(self.values[0])),
            _ => None,
        }
    }

    pub fn flow(self) -> Flow {
        match self.target() {
            Some(target) if self.opcode == Opcode::Jmp => Flow::Jump(target),
            Some(target) => Flow::Branch(target),
            None if self.opcode == Opcode::Halt => Flow::Halt,
            None => Flow::Next,
        }
    }
}

/// Where `fp` starts: at the first whole word after the strings.
pub fn first_frame(string_bytes: usize) -> Address {
    (string_bytes as Address).next_multiple_of(WORD)
}

pub fn reference() -> Vec<Reference> {
    let mut entries = Vec::new();
    for opcode in Opcode::ALL {
        entries.push(Reference {
            mnemonic: opcode.mnemonic().to_owned(),
            operands: opcode.operand_names(),
            meaning: opcode.meaning().to_owned(),
        });
    }
    entries
}
