//! How a kind of machine describes itself.

use super::{
    Address, Bits, Image, Labels, Language, Level, Machine, Part, Program, RegisterId, Setup, Space,
};
use std::ops::RangeInclusive;

pub struct Model {
    /// As `--machine` takes it and saves store it.
    pub id: &'static str,
    pub name: &'static str,
    /// One line: what it is, and whose course it comes from.
    pub about: &'static str,

    pub registers: &'static [Register],
    pub data: Memory,
    /// `None` if code shares the data memory.
    pub code: Option<Memory>,
    /// How many data cells make a word, lowest first.
    pub cells_per_word: u8,
    pub arcade: Option<Arcade>,
    /// The boxes of its diagram, by the names that its course uses.
    pub parts: &'static [(Part, &'static str)],

    /// The assembly first.
    pub languages: &'static [Language],
    pub binary: Option<BinaryFormat>,

    /// A machine at reset. `image` fits the memories.
    pub boot: fn(image: &Image, setup: &Setup) -> Box<dyn Machine>,
    /// Decodes the instruction at `address`, where `cells` starts. `None` if it is no whole instruction.
    pub decode: fn(cells: &[Bits], address: Address, labels: &Labels) -> Option<Instruction>,
    /// Assembly that builds back to the same image.
    pub disassemble: fn(program: &Program) -> String,
    /// Every instruction and macro, from the table that the core reads.
    pub reference: fn() -> Vec<Reference>,
    /// For assembly that another compiler made: adds source-level debug info from the marks that it left,
    /// given the text it compiled. Leaves the program alone if there are none, or they do not fit.
    pub adopt_source: Option<fn(program: &mut Program, source: &str)>,
}

impl Model {
    pub fn memory(&self, space: Space) -> Memory {
        match space {
            Space::Code => self.code.unwrap_or(self.data),
            Space::Data => self.data,
        }
    }

    pub fn word_bits(&self) -> u8 {
        self.data.cell_bits * self.cells_per_word
    }

    pub fn language(&self, level: Level) -> Option<&'static Language> {
        self.languages
            .iter()
            .find(|language| language.level == level)
    }

    /// Finds a register in any letter case, with or without its `$`.
    pub fn register_named(&self, name: &str) -> Option<RegisterId> {
        let matches = |known: &str| {
            known
                .trim_start_matches('$')
                .eq_ignore_ascii_case(name.trim_start_matches('$'))
        };
        self.registers
            .iter()
            .position(|register| matches(register.name))
            .map(|index| index as RegisterId)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Memory {
    pub cells: Address,
    pub cell_bits: u8,
}

impl Memory {
    /// One of the cells that hold `word`, counting from the lowest.
    pub const fn cell_of(self, word: Bits, index: u32) -> Bits {
        let bits = self.cell_bits as u32;
        (word >> (index * bits)) & (Bits::MAX >> (Bits::BITS - bits))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Register {
    /// As the machine's assembly or manual writes it.
    pub name: &'static str,
    pub bits: u8,
    pub role: RegisterRole,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RegisterRole {
    /// Holds a signed number.
    General,
    /// Always reads 0.
    Zero,
    /// Holds an address, so it shows unsigned.
    Pointer,
    ProgramCounter,
    /// The names of its bits from bit 0, each with its meaning.
    Flags(&'static [(&'static str, &'static str)]),
}

/// A screen, a keypad and a tone, paced by frames.
#[derive(Clone, Debug)]
pub struct Arcade {
    /// The address of the top left pixel. Each pixel is a cell, row by row.
    pub screen: Address,
    pub width: u32,
    pub height: u32,
    pub colour: fn(pixel: Bits) -> [u8; 3],
    pub frames_per_second: u32,
    /// The clock rates it can be set to, in hertz. The highest is the default.
    pub clock: RangeInclusive<u32>,
}

pub struct BinaryFormat {
    /// The first is the one written.
    pub extensions: &'static [&'static str],
    /// What a file of this format starts with, if anything.
    pub magic: Option<&'static [u8]>,
    /// The error says what is wrong with the file, without naming it.
    pub read: fn(bytes: &[u8]) -> Result<Image, String>,
    pub write: fn(image: &Image) -> Vec<u8>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instruction {
    /// In cells.
    pub length: u8,
    /// As the assembler would read it, with labels for the addresses that have one.
    pub text: String,
    pub flow: Flow,
}

/// Where execution can go after an instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    Next,
    Jump(Address),
    /// There or to the next.
    Branch(Address),
    Call(Address),
    /// To an address that is only known at run time, as a return does.
    Indirect,
    Halt,
}

/// An entry of the instruction reference.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reference {
    pub mnemonic: String,
    /// Such as "rd, rs, rt".
    pub operands: String,
    pub meaning: String,
}
