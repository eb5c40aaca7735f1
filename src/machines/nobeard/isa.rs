//! The instruction set: one table that the core, the assembler, the disassembler and the explanation read.

use crate::machine::{Address, Bits, Flow, Reference};

/// Of each of the two memories, in bytes.
pub const MEMORY_SIZE: usize = 65_536;
pub const WORD: u32 = 4;
/// A frame starts with this many bytes of housekeeping. Its variables follow.
pub const FRAME_HEADER: u32 = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    Literal,
    /// How many static links to follow.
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
    pub const fn bytes(self) -> usize {
        match self {
            Self::Displacement | Self::Relation | Self::InputType | Self::OutputType => 1,
            Self::Literal | Self::Offset | Self::Target | Self::Size => 2,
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
        // One bit each for less, equal and greater, since a table is faster than a second `match`.
        const ACCEPTED: [u8; 6] = [0b100, 0b110, 0b010, 0b101, 0b011, 0b001];
        Some(ACCEPTED.get(usize::from(relation))? >> (u8::from(x < y) + u8::from(x <= y)) & 1 == 1)
    }
}

macro_rules! instruction_set {
    ($($code:literal $name:ident $mnemonic:literal [$($operand:ident),*] $meaning:literal,)+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Opcode { $($name = $code),+ }

        impl Opcode {
            pub const ALL: &[Self] = &[$(Self::$name),+];

            pub const fn from_byte(byte: u8) -> Option<Self> {
                match byte { $($code => Some(Self::$name),)+ _ => None }
            }

            pub const fn mnemonic(self) -> &'static str {
                match self { $(Self::$name => $mnemonic),+ }
            }

            pub const fn operands(self) -> &'static [Operand] {
                match self { $(Self::$name => &[$(Operand::$operand),*]),+ }
            }

            /// In bytes, with the operands.
            #[inline(always)]
            pub const fn length(self) -> usize {
                match self { $(Self::$name => const { 1 $(+ Operand::$operand.bytes())* }),+ }
            }

            pub const fn meaning(self) -> &'static str {
                match self { $(Self::$name => $meaning),+ }
            }
        }
    };
}

instruction_set! {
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
    0x12 Rel "rel" [Relation] "Pop y, then x, and push 1 if the relation holds, else 0 (0 <, 1 ≤, 2 =, 3 ≠, 4 ≥, 5 >)",
    0x16 Fjmp "fjmp" [Target] "Pop a value, and jump if it is 0",
    0x17 Tjmp "tjmp" [Target] "Pop a value, and jump if it is exactly 1",
    0x18 Jmp "jmp" [Target] "Jump",
    0x19 In "in" [InputType] "Read an integer (0), a character (1) or the rest of the line (2) into memory",
    0x1A Out "out" [OutputType] "Print an integer (0), a character (1) or a string (2) in a width, or a new line (3)",
    0x1D Inc "inc" [Size] "Reserve bytes for variables by raising top",
    0x1F Halt "halt" [] "Stop the machine",
    0x20 Break "break" [] "Pause the debugger",
}

impl Opcode {
    /// In any letter case.
    pub fn named(word: &str) -> Option<Self> {
        Self::ALL
            .iter()
            .copied()
            .find(|opcode| opcode.mnemonic().eq_ignore_ascii_case(word))
    }

    /// Such as "displacement offset".
    pub fn operand_names(self) -> String {
        self.operands()
            .iter()
            .map(|operand| operand.name())
            .collect::<Vec<_>>()
            .join(" ")
    }
}

/// An opcode with the values of its operands. Those that it does not have are 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decoded {
    pub opcode: Opcode,
    pub values: [u16; 2],
}

impl Decoded {
    /// The instruction that starts `code`, if that is a whole one.
    pub fn read<Cell: Copy + Into<Bits>>(code: &[Cell]) -> Option<Self> {
        let opcode = Opcode::from_byte((*code.first()?).into() as u8)?;
        let mut bytes = code
            .get(1..opcode.length())?
            .iter()
            .map(|&cell| cell.into() as u16);
        let mut values = [0; 2];
        for (value, operand) in values.iter_mut().zip(opcode.operands()) {
            *value = bytes
                .by_ref()
                .take(operand.bytes())
                .fold(0, |high, low| high << 8 | low);
        }
        Some(Self { opcode, values })
    }

    /// The instructions from address 0 up to the first thing that is none, with their addresses.
    pub fn sweep(code: &[u8]) -> impl Iterator<Item = (usize, Self)> {
        let at = |address: usize| Some((address, Self::read(&code[address..])?));
        std::iter::successors(at(0), move |(address, previous)| {
            at(address + previous.opcode.length())
        })
    }

    pub fn write(self, code: &mut Vec<Bits>) {
        code.push(self.opcode as Bits);
        for (operand, value) in self.operands() {
            code.extend(
                value.to_be_bytes()[2 - operand.bytes()..]
                    .iter()
                    .map(|&byte| Bits::from(byte)),
            );
        }
    }

    pub fn operands(self) -> impl Iterator<Item = (Operand, u16)> {
        self.opcode.operands().iter().copied().zip(self.values)
    }

    pub fn target(self) -> Option<Address> {
        self.operands()
            .find(|&(operand, _)| operand == Operand::Target)
            .map(|(_, target)| target.into())
    }

    pub fn flow(self) -> Flow {
        match (self.opcode, self.target()) {
            (Opcode::Halt, _) => Flow::Halt,
            (Opcode::Jmp, Some(target)) => Flow::Jump(target),
            (_, Some(target)) => Flow::Branch(target),
            (_, None) => Flow::Next,
        }
    }
}

/// Where `fp` starts: at the first whole word after the strings.
pub fn first_frame(string_bytes: usize) -> Address {
    (string_bytes as Address).next_multiple_of(WORD)
}

pub fn reference() -> Vec<Reference> {
    let entry = |opcode: &Opcode| Reference {
        mnemonic: opcode.mnemonic().to_owned(),
        operands: opcode.operand_names(),
        meaning: opcode.meaning().to_owned(),
    };
    Opcode::ALL.iter().map(entry).collect()
}
