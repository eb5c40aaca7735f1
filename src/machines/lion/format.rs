//! Cartridges: bare words with no header, each stored low byte first (*little-endian*).

use super::devices::SCREEN;
use super::isa::Word;
use crate::machine::{BinaryFormat, Bits, FormatError, Image, Labels};

/// A cartridge ends where the screen begins.
pub const MOST_WORDS: usize = SCREEN as usize;

const WORD_BYTES: usize = size_of::<Word>();
const MOST_BYTES: usize = MOST_WORDS * WORD_BYTES;

pub const FORMAT: BinaryFormat = BinaryFormat {
    extensions: &["rom", "bin"],
    magic: None,
    read: |bytes| read(bytes).map_err(FormatError::new),
    labels: |_, _| Labels::default(),
    write,
};

/// Why a file is no cartridge. Sizes are in bytes.
#[derive(Debug, thiserror::Error)]
enum ReadError {
    #[error("the file is empty")]
    Empty,
    #[error(
        "it is too large: it has {size} bytes, and a LION cartridge holds at most {MOST_BYTES}"
    )]
    TooLarge { size: usize },
    #[error("it is cut short: a LION cartridge holds 2-byte words, but its size, {size}, is odd")]
    OddSize { size: usize },
}

fn read(bytes: &[u8]) -> Result<Image, ReadError> {
    let size = bytes.len();
    if size == 0 {
        return Err(ReadError::Empty);
    }
    if size > MOST_BYTES {
        return Err(ReadError::TooLarge { size });
    }
    let (pairs, left_over) = bytes.as_chunks::<WORD_BYTES>();
    if !left_over.is_empty() {
        return Err(ReadError::OddSize { size });
    }
    let words = pairs.iter().map(|&pair| Word::from_le_bytes(pair));
    let code = words.map(Bits::from).collect();
    Ok(Image::of_code(code))
}

fn write(image: &Image) -> Vec<u8> {
    let mut bytes = Vec::new();
    for &cell in image.code() {
        let word = cell as Word;
        bytes.extend(word.to_le_bytes());
    }
    bytes
}
