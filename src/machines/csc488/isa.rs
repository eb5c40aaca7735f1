//! The instruction set: one table for the core, the assembler, the disassembler and the explainer.

use crate::machine::{self, Bits, opcodes};
use std::fmt;

pub type Word = i16;

pub const WORD_BITS: u8 = 16;
/// The most words that any edition has. The program comes first, and the stack grows upwards from
/// its end.
pub const MEMORY_SIZE: usize = 16_384;
/// The *display* is a row of registers, one for each level to which routines may be nested. Each
/// points at the variables of the routine that is active at its level. No edition has more.
pub const DISPLAY_SIZE: usize = 32;
/// The integers are from `-LARGEST` to `LARGEST`.
pub const LARGEST: Word = 32_767;
/// The one word that is no integer. It fills the memory at reset.
pub const UNDEFINED: Word = Word::MIN;
/// What a display register holds at reset.
pub const UNSET: Word = -LARGEST;
pub const FALSE: Word = 0;
pub const TRUE: Word = 1;
/// The machine reads and prints only the lowest 7 bits of a character.
pub const CHARACTER_MASK: u8 = 0x7F;
/// In words.
pub const LONGEST_INSTRUCTION: usize = Opcode::Addr.length();

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    /// An index into the display.
    Level,
    Offset,
    Value,
    Count,
    /// An address in the code.
    Target,
    /// The address of a string in the pool, which follows the code.
    Text,
}

impl Operand {
    /// In words.
    pub const fn length(self) -> usize {
        1
    }

    pub const fn name(self) -> &'static str {
        match self {
            Self::Level => "level",
            Self::Offset => "offset",
            Self::Value => "value",
            Self::Count => "count",
            Self::Target => "address",
            Self::Text => "string",
        }
    }
}

// This makes the enum `Opcode`. The columns are: code, variant, mnemonic, operands, meaning.
opcodes! {
    0 Halt "HALT" [] "Stop the machine",
    1 Addr "ADDR" [Level, Offset] "Push display[level] + offset",
    2 Load "LOAD" [] "Pop an address, and push the word there, which must not be UNDEFINED",
    3 Store "STORE" [] "Pop a value, then an address, and store the value there",
    4 Push "PUSH" [Value] "Push the value",
    5 Pushmt "PUSHMT" [] "Push msp as it was before this push",
    6 Setd "SETD" [Level] "Pop an address into display[level]",
    7 Pop "POP" [] "Drop the top word",
    8 Popn "POPN" [] "Pop n, and drop n more words",
    9 Dup "DUP" [] "Push a copy of the top word",
    10 Dupn "DUPN" [] "Pop n, then a value, and push the value n times",
    11 Br "BR" [] "Pop an address, and jump there",
    12 Bf "BF" [] "Pop an address, then a value, and jump if the value is false",
    13 Neg "NEG" [] "Pop b, and push −b",
    14 Add "ADD" [] "Pop b, then a, and push a + b",
    15 Sub "SUB" [] "Pop b, then a, and push a − b",
    16 Mul "MUL" [] "Pop b, then a, and push a × b",
    17 Div "DIV" [] "Pop b, then a, and push a ÷ b, rounded towards zero",
    18 Eq "EQ" [] "Pop b, then a, and push 1 if a = b, else 0",
    19 Lt "LT" [] "Pop b, then a, and push 1 if a < b, else 0",
    20 Or "OR" [] "Pop two truth values, and push 1 if either is 1, else 0",
    21 Swap "SWAP" [] "Exchange the top two words",
    22 Readc "READC" [] "Read a character, and push its code",
    23 Printc "PRINTC" [] "Pop a code, and print its character",
    24 Readi "READI" [] "Read an integer, and push it",
    25 Printi "PRINTI" [] "Pop an integer, and print it",
    26 Tron "TRON" [] "Start tracing each instruction",
    27 Troff "TROFF" [] "Stop tracing",
    28 Ilimit "ILIMIT" [Count]
        "Allow only this many more instructions; 0 or less lifts the limit",
}

impl Opcode {
    pub fn from_word(word: Word) -> Option<Self> {
        let code = u8::try_from(word).ok()?;
        Self::from_code(code)
    }

    /// The opcode that starts `words`, if its operands are there too.
    pub fn starting(words: &[Word]) -> Option<Self> {
        let opcode = Self::from_word(*words.first()?)?;
        (opcode.length() <= words.len()).then_some(opcode)
    }
}

/// An instruction, as it stands in memory.
#[derive(Clone, Copy)]
pub struct Instruction<'a> {
    pub opcode: Opcode,
    /// The word of each operand that the opcode has.
    pub values: &'a [Word],
}

impl<'a> Instruction<'a> {
    /// The instruction that starts `words`, if that is a whole one.
    pub fn read(words: &'a [Word]) -> Option<Self> {
        let opcode = Opcode::starting(words)?;
        let values = &words[1..opcode.length()];
        Some(Self { opcode, values })
    }
}

/// Such as "ADDR 2 -1".
impl fmt::Display for Instruction<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}", self.opcode.mnemonic())?;
        for &value in self.values {
            write!(formatter, " {}", shown(value))?;
        }
        Ok(())
    }
}

/// A word as the debugger holds it. Going through `u16` keeps the sign out of the upper bits.
pub const fn bits(word: Word) -> Bits {
    word as u16 as Bits
}

pub fn words(cells: &[Bits]) -> Vec<Word> {
    cells.iter().map(|&cell| cell as Word).collect()
}

/// A word as a person reads it.
pub fn shown(word: Word) -> String {
    if word == UNDEFINED {
        machine::UNDEFINED.to_owned()
    } else {
        word.to_string()
    }
}
