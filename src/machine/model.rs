//! How a kind of machine describes itself.

use super::data_path::DataPath;
use super::following::Followable;
use super::instruction::Decode;
use super::{
    Address, Bits, CourseCompiler, DataUse, DebugInfo, Image, Labels, Language, Level, Memory,
    Reference, RegisterId, Setup, Space,
};
use std::error::Error;
use std::ops::RangeInclusive;

pub const UNDEFINED: &str = "UNDEFINED";

/// The number in decimal, or its name if it is the machine's `undefined` word.
pub fn spell(number: i64, undefined: Option<i64>) -> String {
    if undefined == Some(number) {
        UNDEFINED.to_owned()
    } else {
        number.to_string()
    }
}

pub struct Model {
    /// As `--machine` takes it and saves store it.
    pub id: &'static str,
    pub name: &'static str,
    /// One line: what it is, and whose course it comes from.
    pub about: &'static str,

    pub registers: &'static [Register],
    /// The register that a second name stands for. It is asked without the `$`.
    pub register_alias: fn(name: &str) -> Option<RegisterId>,
    pub data: Memory,
    /// `None` if code shares the data memory.
    pub code: Option<Memory>,
    /// How many data cells make a word, lowest first.
    pub cells_per_word: u8,
    /// The word that is no number, and is shown as [`UNDEFINED`].
    pub undefined: Option<i64>,
    pub data_use: DataUse,
    pub input: Input,
    /// `None` if it has no screen.
    pub arcade: Option<Arcade>,
    /// Its units and wires, for the picture of an instruction.
    pub data_path: DataPath,

    /// The assembly first.
    pub languages: &'static [Language],
    /// `None` if its programs exist only as text.
    pub binary: Option<BinaryFormat>,
    pub other_files: OtherFiles,

    /// A machine at reset. `image` fits the memories.
    pub boot: fn(image: &Image, setup: &Setup) -> Box<dyn Followable>,
    pub decode: Decode,
    /// Assembly that builds back to the same image.
    pub disassemble: fn(image: &Image, debug: &DebugInfo) -> String,
    /// Every instruction and macro, from the table that the core reads.
    pub reference: fn() -> Vec<Reference>,
    /// `None` if its course has no compiler whose output says where it came from.
    pub course_compiler: Option<CourseCompiler>,
}

/// How a program reads from the console.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Input {
    /// No instruction does.
    Never,
    Silently,
    /// The machine itself prints this first.
    AfterPrompt(&'static str),
}

/// The files of a machine's course that no extension and no magic number accounts for.
pub struct OtherFiles {
    /// Whether a text is surely for this machine's assembler, whatever else is mixed into it.
    pub recognises: fn(text: &str) -> bool,
    pub variants: &'static [Variant],
    pub refused: &'static [RefusedFile],
}

impl OtherFiles {
    pub const NONE: Self = Self {
        recognises: |_| false,
        variants: &[],
        refused: &[],
    };
}

/// The machine as it was in another year. A program's text asks for it, and the user never does.
pub struct Variant {
    pub model: &'static Model,
    pub is_meant_by: fn(text: &str) -> bool,
}

/// A kind of file that students have, and that cannot be opened.
pub struct RefusedFile {
    pub extension: &'static str,
    /// What it is and what to open instead, worded to follow a colon.
    pub explanation: &'static str,
}

impl Model {
    pub fn memory(&self, space: Space) -> Memory {
        match space {
            Space::Code => self.code.unwrap_or(self.data),
            Space::Data => self.data,
        }
    }

    /// The machine that `text` is meant for: this one, or a variant of it.
    pub fn variant_for(&'static self, text: &str) -> &'static Self {
        let mut variants = self.other_files.variants.iter();
        match variants.find(|variant| (variant.is_meant_by)(text)) {
            Some(variant) => variant.model,
            None => self,
        }
    }

    /// This one or its variant, if either has the id.
    pub fn with_id(&'static self, id: &str) -> Option<&'static Self> {
        let variants = self.other_files.variants.iter();
        let mut all = variants.map(|variant| variant.model).chain([self]);
        all.find(|model| model.id == id)
    }

    pub fn spell(&self, number: i64) -> String {
        spell(number, self.undefined)
    }

    /// Beyond 16 bits, decimal addresses are too long to tell apart.
    #[cfg(feature = "app")]
    pub fn spell_address(&self, address: Address) -> String {
        if self.data.last_address > Address::from(u16::MAX) {
            format!("{address:#X}")
        } else {
            address.to_string()
        }
    }

    pub fn has_one_memory(&self) -> bool {
        self.code.is_none()
    }

    /// What a word is worth as a signed number.
    #[inline]
    pub fn signed(&self, word: Bits) -> i64 {
        // Moving the word's sign bit to the very top and back copies it into the bits between.
        let spare_bits = 64 - self.word_bits();
        (i64::from(word) << spare_bits) >> spare_bits
    }

    /// A word with every bit set.
    #[inline]
    pub fn word_mask(&self) -> Bits {
        Bits::MAX >> (32 - self.word_bits())
    }

    #[inline]
    pub fn word_bits(&self) -> u8 {
        self.data.cell_bits * self.cells_per_word
    }

    pub fn language(&self, level: Level) -> Option<&'static Language> {
        self.languages
            .iter()
            .find(|language| language.level == level)
    }

    pub fn register(&self, id: RegisterId) -> Option<&'static Register> {
        self.registers.get(usize::from(id))
    }

    pub fn register_ids(&self) -> impl Iterator<Item = RegisterId> + use<> {
        0..self.registers.len() as RegisterId
    }

    /// Finds a register in any letter case, with or without its `$`.
    pub fn register_named(&self, name: &str) -> Option<RegisterId> {
        let wanted = name.trim_start_matches('$');
        for (index, register) in self.registers.iter().enumerate() {
            let known = register.name.trim_start_matches('$');
            if known.eq_ignore_ascii_case(wanted) {
                return Some(index as RegisterId);
            }
        }
        (self.register_alias)(wanted)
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
    /// Gives red, green and blue.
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
    pub read: fn(bytes: &[u8]) -> Result<Image, FormatError>,
    /// The names that the file gives to addresses of the image that was read from it.
    pub labels: fn(bytes: &[u8], image: &Image) -> Labels,
    pub write: fn(image: &Image) -> Vec<u8>,
}

/// What is wrong with a binary file, without naming it. Each format has an error type of its own,
/// and the box lets one table hold them all.
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub struct FormatError(Box<dyn Error + Send + Sync>);

impl FormatError {
    pub fn new(cause: impl Error + Send + Sync + 'static) -> Self {
        Self(Box::new(cause))
    }
}
