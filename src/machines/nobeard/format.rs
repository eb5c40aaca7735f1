//! The `.no` cartridge. Three layouts are read, and the current one is written:
//!
//! 1. current: a header, then the strings and the code, each after its length;
//! 2. the manual's: the code, then the strings straight after the final `halt`;
//! 3. of 2016: the code padded with zeros to 1,024 bytes, then the strings.

use super::isa::{Instruction, MEMORY_SIZE, Opcode};
use crate::machine::{BinaryFormat, Bits, FormatError, Image, Labels};
use std::fmt;

pub const FORMAT: BinaryFormat = BinaryFormat {
    extensions: &["no"],
    magic: Some(MAGIC),
    read: |bytes| read(bytes).map_err(FormatError::new),
    labels: |_, _| Labels::default(),
    write,
};

const MAGIC: &[u8] = b"17v";
const VERSION: [u8; 3] = [1, 0, 0];
/// How many bytes the code takes in the layout of 2016.
const PADDED_CODE: usize = 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ReadError {
    #[error("the cartridge has no instructions")]
    NoInstructions,
    #[error("it has {length} bytes of {section}, but the memory holds only {MEMORY_SIZE}")]
    TooLarge { section: Section, length: usize },
    #[error("it is a cartridge of version {major}.{minor}.{patch}, and only 1.0.0 is known")]
    UnknownVersion { major: u8, minor: u8, patch: u8 },
    #[error("the length of its code is given as {length}, but {extra} more bytes follow")]
    ExtraBytes { length: usize, extra: usize },
    #[error("the file is cut short inside its header")]
    CutInHeader,
    #[error("the file is cut short before the length of its {0}")]
    CutBeforeLength(Section),
    #[error(
        "the file is cut short: the length of its {section} is {length}, \
         but only {present} bytes follow"
    )]
    CutInSection {
        section: Section,
        length: u32,
        present: usize,
    },
    #[error("the file is cut short: it ends before the final `halt`")]
    CutBeforeHalt,
    #[error(
        "it is not a NoBeard cartridge: it has no header, \
         and byte {offset} (0x{byte:02X}) is no instruction"
    )]
    NotACartridge { offset: usize, byte: u8 },
}

/// One of the two things that a cartridge holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Section {
    Code,
    Strings,
}

impl fmt::Display for Section {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Code => formatter.write_str("code"),
            Self::Strings => formatter.write_str("strings"),
        }
    }
}

struct Contents<'a> {
    code: &'a [u8],
    strings: &'a [u8],
}

pub fn write(image: &Image) -> Vec<u8> {
    let mut bytes = [MAGIC, &VERSION].concat();
    for section in [image.data(), image.code()] {
        let length = section.len() as u32;
        bytes.extend(length.to_be_bytes());
        bytes.extend(section.iter().map(|&cell| cell as u8));
    }
    bytes
}

pub fn read(bytes: &[u8]) -> Result<Image, ReadError> {
    let contents = match bytes.strip_prefix(MAGIC) {
        Some(after_magic) => split_by_lengths(after_magic)?,
        None => split_headerless(bytes)?,
    };
    if contents.code.is_empty() {
        return Err(ReadError::NoInstructions);
    }
    let code = to_cells(contents.code, Section::Code)?;
    let strings = to_cells(contents.strings, Section::Strings)?;
    Ok(Image::of_code_and_data(code, strings))
}

fn to_cells(bytes: &[u8], section: Section) -> Result<Vec<Bits>, ReadError> {
    let length = bytes.len();
    if length > MEMORY_SIZE {
        return Err(ReadError::TooLarge { section, length });
    }
    Ok(bytes.iter().map(|&byte| Bits::from(byte)).collect())
}

/// The current layout.
fn split_by_lengths(after_magic: &[u8]) -> Result<Contents<'_>, ReadError> {
    let Some((&version, mut rest)) = after_magic.split_first_chunk() else {
        return Err(ReadError::CutInHeader);
    };
    if version != VERSION {
        let [major, minor, patch] = version;
        return Err(ReadError::UnknownVersion {
            major,
            minor,
            patch,
        });
    }
    let strings = take_section(&mut rest, Section::Strings)?;
    let code = take_section(&mut rest, Section::Code)?;
    if !rest.is_empty() {
        return Err(ReadError::ExtraBytes {
            length: code.len(),
            extra: rest.len(),
        });
    }
    Ok(Contents { code, strings })
}

/// Takes a length off the front of `rest`, and then that many bytes.
fn take_section<'a>(rest: &mut &'a [u8], section: Section) -> Result<&'a [u8], ReadError> {
    let Some((&length_bytes, after_length)) = rest.split_first_chunk() else {
        return Err(ReadError::CutBeforeLength(section));
    };
    let length = u32::from_be_bytes(length_bytes);
    let Some((bytes, after_section)) = after_length.split_at_checked(length as usize) else {
        return Err(ReadError::CutInSection {
            section,
            length,
            present: after_length.len(),
        });
    };
    *rest = after_section;
    Ok(bytes)
}

/// The manual's layout, or that of 2016.
fn split_headerless(bytes: &[u8]) -> Result<Contents<'_>, ReadError> {
    let code_end = end_of_final_halt(bytes);
    // Strings hold no zero byte, so a zero here is padding unless the code is still going on.
    let has_zero = bytes.get(PADDED_CODE - 1) == Some(&0);
    let code_goes_on = code_end.is_ok_and(|end| end > PADDED_CODE);
    if has_zero && !code_goes_on {
        let (padded, strings) = bytes.split_at(PADDED_CODE);
        if let Some(code) = without_padding(padded) {
            return Ok(Contents { code, strings });
        }
    }
    let (code, strings) = bytes.split_at(code_end?);
    Ok(Contents { code, strings })
}

/// The code without the zeros at its end, which read as `nop`s. `None` unless it is all
/// instructions, and some of them do something.
fn without_padding(padded: &[u8]) -> Option<&[u8]> {
    let mut code_end = None;
    let mut address = 0;
    while let Some(instruction) = Instruction::read(&padded[address..]) {
        address += instruction.opcode.length();
        if instruction.opcode != Opcode::Nop {
            code_end = Some(address);
        }
    }
    let (code, padding) = padded.split_at(code_end?);
    padding.iter().all(|&byte| byte == 0).then_some(code)
}

/// The final `halt` is the first that no jump before it leads past.
fn end_of_final_halt(bytes: &[u8]) -> Result<usize, ReadError> {
    let mut furthest_target = 0;
    let mut address = 0;
    while let Some(instruction) = Instruction::read(&bytes[address..]) {
        let next = address + instruction.opcode.length();
        if let Some(target) = instruction.target() {
            furthest_target = furthest_target.max(target as usize);
        }
        if instruction.opcode == Opcode::Halt && furthest_target <= address {
            return Ok(next);
        }
        address = next;
    }

    let is_start_of_header = MAGIC.starts_with(bytes);
    if let Some(&byte) = bytes.get(address)
        && Opcode::from_code(byte).is_none()
        && !is_start_of_header
    {
        return Err(ReadError::NotACartridge {
            offset: address,
            byte,
        });
    }
    Err(ReadError::CutBeforeHalt)
}
