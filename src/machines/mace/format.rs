//! The `.o` object file: a header, then the words that are loaded at address 0.
//!
//! The header is `LFCM` and 16 unused bytes. Each word is four bytes, the lowest first.

use super::isa::MEMORY_WORDS;
use crate::machine::{BinaryFormat, Bits, FormatError, Image, Labels};

const MAGIC: &[u8] = b"LFCM";
const HEADER_BYTES: usize = 20;
const WORD_BYTES: usize = 4;

pub const FORMAT: BinaryFormat = BinaryFormat {
    extensions: &["o"],
    magic: Some(MAGIC),
    read: |bytes| read(bytes).map_err(FormatError::new),
    labels: |_, _| Labels::default(),
    write,
};

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum ReadError {
    #[error("it does not start with `LFCM`, so it is no MACE object file")]
    WrongMagic,
    #[error("it is cut short: the header takes {HEADER_BYTES} bytes, and there are {bytes}")]
    CutInHeader { bytes: usize },
    #[error("it is cut short: it ends within the word at address {address}")]
    CutInWord { address: usize },
    #[error("it is empty or cut short: no instruction follows the header")]
    Empty,
    #[error("it holds {words} words, and MACE's memory has only {MEMORY_WORDS}")]
    TooLarge { words: usize },
}

pub fn read(bytes: &[u8]) -> Result<Image, ReadError> {
    let ends_within_magic = MAGIC.starts_with(bytes);
    if !bytes.starts_with(MAGIC) && !ends_within_magic {
        return Err(ReadError::WrongMagic);
    }
    let Some(body) = bytes.get(HEADER_BYTES..) else {
        return Err(ReadError::CutInHeader { bytes: bytes.len() });
    };

    let (words, leftover) = body.as_chunks::<WORD_BYTES>();
    if !leftover.is_empty() {
        return Err(ReadError::CutInWord {
            address: words.len(),
        });
    }
    if words.is_empty() {
        return Err(ReadError::Empty);
    }
    if words.len() > MEMORY_WORDS {
        return Err(ReadError::TooLarge { words: words.len() });
    }
    let code = words.iter().copied().map(Bits::from_le_bytes).collect();
    Ok(Image::of_code(code))
}

pub fn write(image: &Image) -> Vec<u8> {
    let mut bytes = MAGIC.to_vec();
    bytes.resize(HEADER_BYTES, 0);
    for word in image.code() {
        bytes.extend(word.to_le_bytes());
    }
    bytes
}
