//! Cartridges: bare little-endian words.

use super::isa::Word;
use crate::machine::{BinaryFormat, Image};

/// A cartridge ends where the screen begins.
pub const MOST_WORDS: usize = super::devices::SCREEN as usize;

pub const CARTRIDGE: BinaryFormat = BinaryFormat {
    extensions: &["rom", "bin"],
    magic: None,
    read: |bytes| read(bytes).map_err(crate::machine::FormatError::new),
    write,
};

fn read(bytes: &[u8]) -> Result<Image, String> {
    let size = bytes.len();
    match bytes.as_chunks() {
        _ if size == 0 => Err("the file is empty".to_owned()),
        _ if size > 2 * MOST_WORDS => Err(format!(
            "it is too large: it has {size} bytes, and a LION cartridge holds at most {}",
            2 * MOST_WORDS
        )),
        (words, []) => Ok(Image::of_code(
            words
                .iter()
                .map(|&word| Word::from_le_bytes(word).into())
                .collect(),
        )),
        _ => Err(format!(
            "it is cut short: a LION cartridge holds 2-byte words, but its size, {size}, is odd"
        )),
    }
}

fn write(image: &Image) -> Vec<u8> {
    image
        .code()
        .iter()
        .flat_map(|&word| (word as Word).to_le_bytes())
        .collect()
}
