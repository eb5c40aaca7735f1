//! A parsed program: its code, its data and its labels, none of which has an address yet.

use crate::machine::Bits;
use crate::machines::mace::isa::{Instruction, MEMORY_WORDS, Register};
use crate::source::{Span, SymbolTable, Token};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Section {
    /// The code.
    Text,
    Data,
}

/// Where a label stands.
#[derive(Clone, Copy)]
pub struct Position {
    pub section: Section,
    /// How many words of the section come before it.
    pub offset: usize,
}

/// An address as it is written.
#[derive(Clone, Copy)]
pub enum Reference<'a> {
    Number(i32),
    Label(Token<'a>),
}

/// An instruction whose address may still be a label.
pub type Unresolved<'a> = Instruction<Register, Reference<'a>>;

/// One instruction of the text.
pub struct Statement<'a> {
    pub instruction: Unresolved<'a>,
    /// Where its mnemonic is.
    pub span: Span,
}

/// The text may switch between `.text` and `.data` many times. Here each is gathered into one.
/// Together they always fit the memory.
pub struct Sections<'a> {
    pub code: Vec<Statement<'a>>,
    pub data: Vec<Bits>,
    pub labels: SymbolTable<'a, Position>,
}

impl Sections<'_> {
    pub fn new() -> Self {
        Self {
            code: Vec::new(),
            data: Vec::new(),
            labels: SymbolTable::new("label"),
        }
    }

    /// Where the next word of `section` will stand.
    pub fn end_of(&self, section: Section) -> Position {
        let offset = match section {
            Section::Text => self.code.len(),
            Section::Data => self.data.len(),
        };
        Position { section, offset }
    }

    pub fn free_words(&self) -> usize {
        MEMORY_WORDS - self.code.len() - self.data.len()
    }
}

/// What the size after `.space` counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SpaceUnit {
    Words,
    /// Four to a word.
    Bytes,
}
