//! The `.no` cartridge. Three layouts are read, and the current one is written:
//!
//! 1. current: a header, then the strings and the code, each after its length;
//! 2. the manual's: the code, then the strings straight after the final `halt`;
//! 3. of 2016: the code padded with zeros to 1,024 bytes, then the strings.

use super::isa::{Decoded, MEMORY_SIZE, Opcode};
use crate::machine::{Bits, Image};

pub const MAGIC: &[u8] = b"17v";
const VERSION: [u8; 3] = [1, 0, 0];
const PADDED_CODE: usize = 1024;

pub fn write(image: &Image) -> Vec<u8> {
    let mut bytes = [MAGIC, &VERSION].concat();
    for part in [image.data(), image.code()] {
        bytes.extend((part.len() as u32).to_be_bytes());
        bytes.extend(part.iter().map(|&cell| cell as u8));
    }
    bytes
}

pub fn read(bytes: &[u8]) -> Result<Image, String> {
    let (code, strings) = match bytes.strip_prefix(MAGIC) {
        Some(after_magic) => split_by_lengths(after_magic)?,
        None => split_headerless(bytes)?,
    };
    if code.is_empty() {
        return Err("the cartridge has no instructions".to_owned());
    }
    let cells = |part: &[u8], name| match part.len() {
        ..=MEMORY_SIZE => Ok(part.iter().map(|&byte| Bits::from(byte)).collect()),
        length => Err(format!(
            "it has {length} bytes of {name}, but the memory holds only {MEMORY_SIZE}"
        )),
    };
    Ok(Image::of_code_and_data(
        cells(code, "code")?,
        cells(strings, "strings")?,
    ))
}

fn split_by_lengths(bytes: &[u8]) -> Result<(&[u8], &[u8]), String> {
    let (&version, rest) = bytes
        .split_first_chunk()
        .ok_or("the file is cut short inside its header")?;
    if version != VERSION {
        let [major, minor, patch] = version;
        return Err(format!(
            "it is a cartridge of version {major}.{minor}.{patch}, and only 1.0.0 is known"
        ));
    }
    let (strings, rest) = counted(rest, "strings")?;
    match counted(rest, "code")? {
        (code, []) => Ok((code, strings)),
        (code, extra) => Err(format!(
            "the length of its code is given as {}, but {} more bytes follow",
            code.len(),
            extra.len()
        )),
    }
}

/// A part that comes after its length, and what follows it.
fn counted<'a>(bytes: &'a [u8], name: &str) -> Result<(&'a [u8], &'a [u8]), String> {
    let (&length, rest) = bytes
        .split_first_chunk()
        .ok_or_else(|| format!("the file is cut short before the length of its {name}"))?;
    let length = u32::from_be_bytes(length);
    rest.split_at_checked(length as usize).ok_or_else(|| {
        format!(
            "the file is cut short: the length of its {name} is {length}, but only {} bytes follow",
            rest.len()
        )
    })
}

fn split_headerless(bytes: &[u8]) -> Result<(&[u8], &[u8]), String> {
    let end = end_of_final_halt(bytes);
    // Strings hold no zero byte, so a zero here is padding unless the code is still going on.
    if bytes.get(PADDED_CODE - 1) == Some(&0) && !end.as_ref().is_ok_and(|&end| end > PADDED_CODE) {
        let (padded, strings) = bytes.split_at(PADDED_CODE);
        if let Some(code) = unpadded(padded) {
            return Ok((code, strings));
        }
    }
    Ok(bytes.split_at(end?))
}

/// The code without the `nop`s at its end, if it is all instructions.
fn unpadded(padded: &[u8]) -> Option<&[u8]> {
    let (address, last) = Decoded::sweep(padded)
        .filter(|(_, it)| it.opcode != Opcode::Nop)
        .last()?;
    let (code, padding) = padded.split_at(address + last.opcode.length());
    padding.iter().all(|&byte| byte == 0).then_some(code)
}

/// The final `halt` is the first that no jump before it leads past.
fn end_of_final_halt(bytes: &[u8]) -> Result<usize, String> {
    let (mut furthest_target, mut end) = (0, 0);
    for (address, instruction) in Decoded::sweep(bytes) {
        end = address + instruction.opcode.length();
        furthest_target = furthest_target.max(instruction.target().unwrap_or(0) as usize);
        if instruction.opcode == Opcode::Halt && furthest_target <= address {
            return Ok(end);
        }
    }
    Err(
        match bytes
            .get(end)
            .filter(|&&byte| Opcode::from_byte(byte).is_none())
        {
            Some(byte) if !MAGIC.starts_with(bytes) => {
                format!(
                    "it is not a NoBeard cartridge: it has no header, and byte {end} (0x{byte:02X}) is no instruction"
                )
            }
            _ => "the file is cut short: it ends before the final `halt`".to_owned(),
        },
    )
}
