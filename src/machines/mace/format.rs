//! The `.o` object file: a header, then the words that are loaded at address 0.

use super::isa::MEMORY_WORDS;
use crate::machine::{BinaryFormat, Bits, Image};

const MAGIC: &[u8] = b"LFCM";
const HEADER_BYTES: usize = 20;

pub const OBJECT_FILE: BinaryFormat = BinaryFormat {
    extensions: &["o"],
    magic: Some(MAGIC),
    read: |bytes| read(bytes).map_err(crate::machine::FormatError::new),
    write,
};

fn read(bytes: &[u8]) -> Result<Image, String> {
    if !bytes.starts_with(MAGIC) && !MAGIC.starts_with(bytes) {
        return Err("it does not start with `LFCM`, so it is no MACE object file".to_owned());
    }
    let Some(body) = bytes.get(HEADER_BYTES..) else {
        return Err(format!(
            "it is cut short: the header takes {HEADER_BYTES} bytes, and there are {}",
            bytes.len()
        ));
    };
    match body.as_chunks() {
        (_, [_, ..]) => Err(format!(
            "it is cut short: it ends within the word at address {}",
            body.len() / 4
        )),
        ([], _) => Err("it is empty or cut short: no instruction follows the header".to_owned()),
        (words, _) if words.len() > MEMORY_WORDS => Err(format!(
            "it holds {} words, and MACE's memory has only {MEMORY_WORDS}",
            words.len()
        )),
        (words, _) => Ok(Image::of_code(
            words.iter().copied().map(Bits::from_le_bytes).collect(),
        )),
    }
}

fn write(image: &Image) -> Vec<u8> {
    let mut bytes = MAGIC.to_vec();
    bytes.resize(HEADER_BYTES, 0);
    bytes.extend(image.code().iter().flat_map(|word| word.to_le_bytes()));
    bytes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_are_little_endian_after_the_header() {
        let image = Image::of_code(vec![0x9800_0001]);
        assert_eq!(
            write(&image),
            b"LFCM\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\x98"
        );
        assert_eq!(read(&write(&image)), Ok(image));
    }

    #[test]
    fn a_damaged_file_is_refused_with_its_cause() {
        let full = write(&Image::of_code(vec![1; MEMORY_WORDS + 1]));
        for (length, cause) in [
            (2, "header takes"),
            (20, "no instruction"),
            (26, "address 1"),
            (full.len(), "4097"),
        ] {
            assert!(
                read(&full[..length]).unwrap_err().contains(cause),
                "{cause}"
            );
        }
        assert!(read(&full[1..]).unwrap_err().contains("LFCM"));
        assert_eq!(
            read(&full[..full.len() - 4]).unwrap().code().len(),
            MEMORY_WORDS
        );
    }
}
