//! The instruction set: one table that the core, the assembler, the disassembler and the explanation read.

use crate::machine::Bits;

pub type Word = i16;

pub const MEMORY_SIZE: usize = 16_384;
pub const DISPLAY_SIZE: usize = 16;
/// The integers are from `-LARGEST` to `LARGEST`.
pub const LARGEST: Word = 32_767;
/// Fills the memory at reset.
pub const UNDEFINED: Word = Word::MIN;
/// What a display register holds at reset.
pub const UNSET: Word = -LARGEST;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    /// An index into the display.
    Level,
    Offset,
    Value,
    Count,
    /// An address in the code.
    Target,
    /// The address of a pooled string.
    Text,
}

impl Operand {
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

macro_rules! instruction_set {
    ($($code:literal $name:ident $mnemonic:literal [$($operand:ident),*] $meaning:literal,)+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Opcode { $($name = $code),+ }

        /// Indexed by opcode.
        const TABLE: &[(Opcode, &str, &[Operand], &str)] =
            &[$((Opcode::$name, $mnemonic, &[$(Operand::$operand),*], $meaning)),+];
    };
}

instruction_set! {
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
    28 Ilimit "ILIMIT" [Count] "Allow only this many more instructions; 0 or less lifts the limit",
}

impl Opcode {
    pub fn all() -> impl Iterator<Item = Self> {
        TABLE.iter().map(|row| row.0)
    }

    pub const fn from_word(word: Word) -> Option<Self> {
        if (word as usize) < TABLE.len() {
            Some(TABLE[word as usize].0)
        } else {
            None
        }
    }

    /// The opcode that starts `words`, if its operands are there too.
    pub fn starting(words: &[Word]) -> Option<Self> {
        Self::from_word(*words.first()?).filter(|opcode| opcode.length() <= words.len())
    }

    /// The instructions from address 0 up to the first thing that is none, with their addresses.
    pub fn sweep(words: &[Word]) -> impl Iterator<Item = (usize, Self)> {
        let at = |address: usize| Some((address, Self::starting(&words[address..])?));
        std::iter::successors(at(0), move |(address, previous)| {
            at(address + previous.length())
        })
    }

    pub const fn mnemonic(self) -> &'static str {
        TABLE[self as usize].1
    }

    #[inline(always)]
    pub const fn operands(self) -> &'static [Operand] {
        TABLE[self as usize].2
    }

    /// In words: each operand takes one.
    #[inline(always)]
    pub const fn length(self) -> usize {
        1 + self.operands().len()
    }

    pub const fn meaning(self) -> &'static str {
        TABLE[self as usize].3
    }
}

pub const fn bits(word: Word) -> Bits {
    word as u16 as Bits
}

pub fn words(cells: &[Bits]) -> Vec<Word> {
    cells.iter().map(|&cell| cell as Word).collect()
}

/// A word as a person reads it.
pub fn shown(word: Word) -> String {
    if word == UNDEFINED {
        "UNDEFINED".to_owned()
    } else {
        word.to_string()
    }
}
