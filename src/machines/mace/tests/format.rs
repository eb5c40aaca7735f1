//! Object files are written and read back, and damaged ones are refused.

use crate::machine::Image;
use crate::machines::mace::format::{read, write};
use crate::machines::mace::isa::MEMORY_WORDS;

#[test]
fn words_are_little_endian_after_the_header() {
    let image = Image::of_code(vec![0x9800_0001]);
    let bytes = write(&image);
    assert_eq!(bytes, b"LFCM\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\x98");
    assert_eq!(read(&bytes), Ok(image));
}

fn file_with_words(count: usize) -> Vec<u8> {
    write(&Image::of_code(vec![1; count]))
}

fn refusal_of(bytes: &[u8]) -> String {
    read(bytes).unwrap_err().to_string()
}

#[test]
fn a_damaged_file_is_refused_with_its_cause() {
    let file = file_with_words(MEMORY_WORDS + 1);
    assert_eq!(
        refusal_of(&file[..2]),
        "it is cut short: the header takes 20 bytes, and there are 2"
    );
    assert_eq!(
        refusal_of(&file[..20]),
        "it is empty or cut short: no instruction follows the header"
    );
    assert_eq!(
        refusal_of(&file[..26]),
        "it is cut short: it ends within the word at address 1"
    );
    assert_eq!(
        refusal_of(&file),
        "it holds 4097 words, and MACE's memory has only 4096"
    );
    assert_eq!(
        refusal_of(&file[1..]),
        "it does not start with `LFCM`, so it is no MACE object file"
    );
}

#[test]
fn a_file_may_fill_the_memory() {
    let image = read(&file_with_words(MEMORY_WORDS)).unwrap();
    assert_eq!(image.code().len(), MEMORY_WORDS);
}
